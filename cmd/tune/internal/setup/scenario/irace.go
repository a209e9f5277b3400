package scenario

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target/command"
)

// iraceFile is an irace scenario, whose paths are relative to its folder.
type iraceFile struct {
	*reader
	dir string
}

func (r *reader) readIrace(text string) error {
	dir, err := filepath.Abs(filepath.Dir(r.path))
	if err == nil {
		err = r.readIraceKeys(dir, text)
	}
	if err != nil {
		return err
	}
	f := iraceFile{r, dir}
	f.setCommand(f.words, f.protocol)
	f.Command.Dir = cmp.Or(f.file("execDir"), dir)
	f.Command.Timeout, f.Command.Retries = f.limit("targetRunnerTimeout"), f.count("targetRunnerRetries")
	fill(&f.Runs, f.count, "maxExperiments", "minExperiments")
	fill(&f.TargetTime, f.duration, "maxTime")
	fill(&f.Workers, f.count, "parallel")
	f.setRandomness(false)
	f.capping()
	f.spaceFiles()
	f.tests = f.instanceKeys("testInstances", "testInstancesDir", "testInstancesFile", "")
	f.instances = f.instanceKeys("instances", "trainInstancesDir", "trainInstancesFile", filepath.Join(dir, "Instances"))
	if f.instances == nil && !f.InstancesFrom.Given() {
		f.refuse("trainInstancesDir", "is not set, nor is trainInstancesFile, and there is no folder Instances: set one, or use --instance-list")
	}
	return f.err
}

func (f iraceFile) protocol() command.Protocol {
	if f.flag("aclib", false) {
		return command.AClib
	}
	return command.Irace
}

func (f iraceFile) file(name string) string { return resolve(f.dir, f.text(name)) }

// program leaves a bare name that is not in the scenario's folder to PATH.
func (f iraceFile) program(name string) string {
	if path := resolve(f.dir, name); input.Exists(path) || filepath.Base(name) != name {
		return path
	}
	return name
}

func (f iraceFile) words() []string {
	const arguments = "{configurationID} {instanceID} {seed} {instance} {bound} {targetRunnerArgs}"
	runner := f.program(cmp.Or(f.text("targetRunner"), "./target-runner"))
	key, line := "targetCmdline", f.text("targetCmdline")
	launcher := f.text("targetRunnerLauncher")
	if line == "" && launcher != "" {
		// In irace 3.5, this placeholder stands for all the usual arguments.
		key = "targetRunnerLauncherArgs"
		line = strings.ReplaceAll(f.text(key), "{targetRunnerArgs}", arguments)
	}
	words, err := shellquote.Split(line)
	if err != nil {
		f.refuse(key, "%w", err)
	}
	if launcher == "" || !strings.Contains(line, "{targetRunner}") {
		words = slices.Insert(words, 0, "{targetRunner}")
	}
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, "{targetRunner}", runner)
	}
	if launcher != "" {
		words = slices.Insert(words, 0, f.program(launcher))
	}
	return words
}

func (f iraceFile) capping() {
	bound := f.limit("boundMax")
	capping := f.flag("capping", bound > 0 && f.limit("maxTime") > 0)
	if capping && bound == 0 {
		f.refuse("capping", "needs boundMax, the longest time for a run")
	} else if capping {
		fill(&f.Penalty, func(key string) float64 { return max(f.limit(key), 1) }, "boundPar")
	}
	fill(&f.Timeout, f.duration, "boundMax")
	fillUnless(f.reader, "objective", &f.Command.Time, func() bool { return capping })
	fillUnless(f.reader, "no-capping", &f.NoCapping, func() bool { return !capping })
	if f.Command.Bound = bound > 0; f.Command.Bound {
		// Rounding a bound up must not take it past boundMax.
		digits := min(f.count("boundDigits"), 9)
		for digits < 9 && math.Abs(math.Remainder(bound, math.Pow10(-digits))) > 1e-9 {
			digits++
		}
		f.Command.BoundUnit = math.Pow10(-digits)
	}
}

func (f iraceFile) spaceFiles() {
	parameters := cmp.Or(f.file("parameterFile"), filepath.Join(f.dir, "parameters.txt"))
	forbidden, digits := f.file("forbiddenFile"), f.count("digits")
	if f.protocol() == command.AClib {
		digits = 15
	}
	f.space = func() (*spaces.Space, error) {
		space, err := irace.Read(parameters, irace.Options{ForbiddenFile: forbidden, Digits: digits})
		return space, f.blame("parameterFile", err)
	}
	if path := f.file("configurationsFile"); path != "" {
		f.starts = func() ([]spaces.Config, error) {
			starts, err := irace.ReadConfigurations(path, f.Space)
			return starts, f.blame("configurationsFile", err)
		}
	}
}

// instanceKeys returns the reader of the instances that three keys give, or nil.
// Before version 4, irace had a usual folder for when no key names one.
func (f iraceFile) instanceKeys(namesKey, dirKey, fileKey, usual string) func() (instancelist.List, error) {
	names, dir, file := f.list(namesKey), f.file(dirKey), f.file(fileKey)
	if _, set := f.byName[dirKey]; !set && input.Exists(usual) {
		dir = usual
	} else {
		usual = ""
	}
	if len(names) == 0 && dir == "" && file == "" {
		return nil
	}
	return func() (list instancelist.List, err error) {
		switch {
		case len(names) > 0:
			return instancelist.Of(f.path, names)
		case file == "":
			list, err = instancelist.Folder(dir, "")
			return list, f.blame(dirKey, err)
		}
		list, err = instancelist.ReadIrace(file, dir)
		if err == nil && usual != "" && !startsWithFile(list.Names[0]) {
			list, err = instancelist.ReadIrace(file, "")
		}
		return list, f.blame(fileKey, err)
	}
}

func startsWithFile(instance string) bool {
	words, _ := shellquote.Split(instance)
	return input.Exists(instance) || len(words) > 0 && input.Exists(words[0])
}
