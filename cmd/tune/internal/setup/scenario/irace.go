package scenario

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target/command"
)

// iraceFile is an irace scenario, whose paths are relative to its folder.
type iraceFile struct {
	*settings
	dir string
}

func planIrace(path, text string, given Given) (*plan, error) {
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	s, err := iraceSettings(path, dir, text)
	if err != nil {
		return nil, err
	}
	f := iraceFile{s, dir}
	p := &plan{Scenario: Scenario{
		Command: command.Spec{
			Protocol: command.Irace, Dir: cmp.Or(f.file("execDir"), dir),
			Timeout: f.limit("targetRunnerTimeout"), Retries: f.count("targetRunnerRetries"),
		},
		Runs:          cmp.Or(f.count("maxExperiments"), f.count("minExperiments")),
		TargetTime:    f.limit("maxTime"),
		Deterministic: f.flag("deterministic", false),
		Seed:          f.seed(),
		Workers:       f.count("parallel"),
		Notes:         f.notes,
	}}
	if f.flag("aclib", false) {
		p.Command.Protocol = command.AClib
	}
	if len(given.Words) == 0 {
		p.Command.Words = f.words()
	}
	f.capping(p)
	f.spaceFiles(p)
	p.tests = f.instances("testInstances", "testInstancesDir", "testInstancesFile", "")
	p.instances = f.instances("instances", "trainInstancesDir", "trainInstancesFile", filepath.Join(dir, "Instances"))
	if p.instances == nil && !given.Instances {
		f.refuse("trainInstancesDir", "is not set, nor is trainInstancesFile, and there is no folder Instances: set one, or use --instance-list")
	}
	return p, f.err
}

func (f iraceFile) file(name string) string { return resolve(f.dir, f.text(name)) }

// program leaves a bare name that is not in the scenario's folder to PATH.
func (f iraceFile) program(name string) string {
	if path := resolve(f.dir, name); exists(path) || filepath.Base(name) != name {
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

func (f iraceFile) capping(p *plan) {
	p.Cutoff = f.limit("boundMax")
	p.Capping = f.flag("capping", p.Cutoff > 0 && p.TargetTime > 0)
	if p.Capping && p.Cutoff == 0 {
		f.refuse("capping", "needs boundMax, the longest time for a run")
	}
	if p.Command.Time = p.Capping; p.Capping {
		p.Penalty = max(f.limit("boundPar"), 1)
	}
	if p.Command.Bound = p.Cutoff > 0; p.Command.Bound {
		// Rounding a bound up must not take it past boundMax.
		digits := min(f.count("boundDigits"), 9)
		for digits < 9 && math.Abs(math.Remainder(p.Cutoff, math.Pow10(-digits))) > 1e-9 {
			digits++
		}
		p.Command.BoundUnit = math.Pow10(-digits)
	}
}

func (f iraceFile) spaceFiles(p *plan) {
	parameters := cmp.Or(f.file("parameterFile"), filepath.Join(f.dir, "parameters.txt"))
	forbidden, digits := f.file("forbiddenFile"), f.count("digits")
	if p.Command.Protocol == command.AClib {
		digits = 15
	}
	p.space = func() (*spaces.Space, error) {
		space, err := irace.Read(parameters, irace.Options{ForbiddenFile: forbidden, Digits: digits})
		return space, f.blame("parameterFile", err)
	}
	if path := f.file("configurationsFile"); path != "" {
		p.starts = func(space *spaces.Space) ([]spaces.Config, error) {
			starts, err := irace.ReadConfigurations(path, space)
			return starts, f.blame("configurationsFile", err)
		}
	}
}

// instances returns the reader of the instances that three keys give, or nil.
// Before version 4, irace had a usual folder for when no key names one.
func (f iraceFile) instances(namesKey, dirKey, fileKey, usual string) func() (instancelist.List, error) {
	names, dir, file := f.list(namesKey), f.file(dirKey), f.file(fileKey)
	if _, set := f.byName[dirKey]; !set && exists(usual) {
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
	return exists(instance) || len(words) > 0 && exists(words[0])
}
