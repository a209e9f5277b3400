package scenario

import (
	"fmt"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/spaces/spacefile"
	"github.com/aeatune/aeatune/target/command"
)

func (f iraceFile) spaceFiles() {
	options := irace.Options{ForbiddenFile: f.file("forbiddenFile"), Digits: f.count("digits")}
	if f.Command.Protocol == command.AClib {
		options.Digits = 15
	}
	switch {
	case f.SpaceFile == "":
		path := f.file("parameterFile")
		if path == "" {
			path = f.usual("parameters.txt")
		}
		f.space = func() (*spaces.Space, error) {
			space, err := irace.Read(path, options)
			return space, f.blameSpace(err, options)
		}
	case !f.AsFirstReleased:
		f.space = func() (*spaces.Space, error) {
			space, err := spacefile.ReadWith(f.SpaceFile, options)
			if err == nil && f.has("digits") && !space.Parameters()[0].HasSwitch {
				f.notef("digits is ignored: %s is no irace parameter file.", f.SpaceFile)
			}
			return space, f.blameSpace(err, options)
		}
	}
	if f.has("configurationsFile") {
		f.starts = func() ([]spaces.Config, error) {
			path := f.file("configurationsFile")
			starts, err := irace.ReadConfigurations(path, f.Space)
			return starts, f.failure("configurationsFile", err)
		}
	}
}

// blameSpace names the key of whichever file is at fault.
func (f iraceFile) blameSpace(err error, options irace.Options) error {
	switch inForbidden := options.ForbiddenFile != "" && isIn(err, options.ForbiddenFile); {
	case inForbidden && f.SpaceFile != "":
		return f.blame("forbiddenFile", fmt.Errorf("%w; it applies to --space too, unless you add --forbidden-file ''", err))
	case inForbidden:
		return f.blame("forbiddenFile", err)
	case f.SpaceFile != "":
		return err
	}
	return f.blame("parameterFile", err)
}

func (f iraceFile) instanceFiles() {
	f.instances = f.instanceKeys(f.InstancesFrom, "instances", "trainInstancesDir", "trainInstancesFile")
	f.tests = f.instanceKeys(f.TestsFrom, "testInstances", "testInstancesDir", "testInstancesFile")
	if f.instances == nil && !f.InstancesFrom.Given() {
		f.refuse("trainInstancesDir", "is not set, nor is trainInstancesFile, and there is no folder Instances: set one, or use --instance-list")
	}
}

// instanceKeys returns the reader of the instances that three keys give, or nil.
// Before version 4, irace had a usual folder for when no key names one.
func (f iraceFile) instanceKeys(given instancelist.Source, namesKey, dirKey, fileKey string) func() (instancelist.List, error) {
	usual := ""
	if _, set := f.byName[dirKey]; !set && namesKey == "instances" && !given.Given() && !f.has(namesKey) {
		if usual = f.usual("Instances"); !input.Exists(usual) {
			usual = ""
		}
	}
	switch {
	case given.List != "" && f.has(dirKey) && f.byName[dirKey].problem == nil && !f.AsFirstReleased:
		return func() (instancelist.List, error) { return f.listBelow(given, f.file(dirKey)) }
	case given.Given(), !f.has(namesKey) && !f.has(dirKey) && !f.has(fileKey) && usual == "":
		return nil
	}
	return func() (list instancelist.List, err error) {
		switch dir := usual + f.file(dirKey); {
		case f.has(namesKey):
			list, err = instancelist.Of(f.path, f.list(namesKey))
			return list, f.failure(namesKey, err)
		case !f.has(fileKey):
			list, err = instancelist.Folder(dir, "")
			return list, f.failure(dirKey, err)
		default:
			list, err = instancelist.ReadIrace(f.file(fileKey), dir)
		}
		if err == nil && usual != "" && !startsWithFile(list.Names[0]) {
			list, err = instancelist.ReadIrace(f.file(fileKey), "")
		}
		return list, f.failure(fileKey, err)
	}
}

// listBelow reads a list that a flag gives in place of the scenario's. Its
// lines are below the scenario's folder of instances if that is where they are.
func (f iraceFile) listBelow(given instancelist.Source, dir string) (instancelist.List, error) {
	list, err := given.ForProgram(f.Command)
	if err != nil || startsWithFile(list.Names[0]) {
		return list, err
	}
	if below, err := instancelist.ReadIrace(given.List, dir); err == nil && startsWithFile(below.Names[0]) {
		return below, nil
	}
	return list, nil
}

func startsWithFile(instance string) bool {
	words, _ := shellquote.Split(instance)
	return input.Exists(instance) || len(words) > 0 && input.Exists(words[0])
}
