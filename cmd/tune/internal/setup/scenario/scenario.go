// Package scenario completes the flags that describe a program's study. It
// reads the scenario files of irace, and of SMAC, ParamILS and AClib, with the
// files that they name. It runs no R.
//
// A flag replaces its own key, which is then not checked. What belongs to other
// keys stays: forbiddenFile and digits beside --space, execDir beside --target,
// overall_obj and boundPar beside --objective.
package scenario

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
	"github.com/aeatune/aeatune/tuner"
)

// MaxBytes is the limit on a scenario file's size.
const MaxBytes = input.MiB

// Scenario is what to tune, on which instances and for how long. The flags are
// parsed into it, and Complete fills in what they leave open.
type Scenario struct {
	tuner.Settings
	Command command.Spec
	Space   *spaces.Space
	Notes   []string // what the user should know of how their input was read

	SpaceFile, FeatureFile   string
	InstancesFrom, TestsFrom instancelist.Source
	HoldOut                  float64

	// Given tells a flag that was left out from one that was set to its default.
	Given      func(flag string) bool
	iraceFlags []iraceFlag

	// CostIsTime is set if only irace's capping says so, and a run may yet show otherwise.
	CostIsTime Likelihood
	// AsFirstReleased reads the scenario as release 0.1.0 did, to resume a study of that release.
	AsFirstReleased bool
}

// Likelihood is how much a scenario says for a reading of it.
type Likelihood int

// The likelihoods, from the least.
const (
	Possibly Likelihood = iota + 1
	Probably
)

// ProgramFlags names the flags given that are about an external program.
func (s *Scenario) ProgramFlags() []string {
	return Named(map[string]bool{
		"--space": s.SpaceFile != "", "--target": len(s.Command.Words) > 0, "--protocol": s.Given("protocol"),
		"--objective": s.Given("objective"), "--cost-pattern": s.Given("cost-pattern"),
	})
}

// Named returns the names that are marked, in order.
func Named(marked map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(marked)), func(name string) bool { return !marked[name] })
}

// Complete reads the scenario file at path, if that is not empty, and then the
// files that it and the flags name.
func (s *Scenario) Complete(path string) error {
	// Beside an instance list, a single file of tests is a list too.
	if paths := s.TestsFrom.Paths; s.InstancesFrom.List != "" && len(paths) == 1 && input.Exists(paths[0]) && !isFolder(paths[0]) {
		s.TestsFrom = instancelist.Source{List: paths[0]}
	}
	r := &reader{Scenario: s}
	if err := r.readFile(path); err != nil {
		return err
	}
	if err := r.load(); err != nil {
		return err
	}
	s.Runtime = s.Command.Time
	warnings, err := s.Command.Check(s.Space, len(s.Instances) > 0)
	s.Notes = append(s.Notes, warnings...)
	return err
}

func (r *reader) readFile(path string) error {
	// With irace's flags, the file is optional and has a usual name.
	likeIrace := r.HasIraceFlags() && (len(r.Command.Words) == 0 || r.Command.Protocol == command.Irace)
	if path == "" && likeIrace && input.Exists("scenario.txt") {
		path = "scenario.txt"
		defer r.notef("Reading scenario.txt, as irace does when none is named.")
	}
	switch {
	case path != "":
		text, err := input.Read(path, MaxBytes)
		if err != nil {
			return err
		}
		return r.understand(path, text)
	case likeIrace:
		return r.understand("", "")
	case r.SpaceFile == "":
		return input.Errorf("give the parameters to tune with --space FILE")
	case len(r.Command.Words) == 0:
		return input.Errorf("give the program to run, as in --target './solver {instance} --seed {seed} {params}'")
	}
	return r.RefuseIraceFlags()
}

// fill sets a field that no flag has set from the first of the keys with a value.
func fill[T comparable](field *T, value func(key string) T, names ...string) {
	var unset T
	for _, name := range names {
		if *field == unset {
			*field = value(name)
		}
	}
}

// fillUnless is fill for a field that a flag can set to zero.
func fillUnless[T any](r *reader, flag string, field *T, value func() T) {
	if !r.Given(flag) {
		*field = value()
	}
}

// setCommand takes the scenario's command unless --target gives one. That one's
// program is where the user sees it, and with {params} it is no wrapper.
func (r *reader) setCommand(words func() []string, protocol func() command.Protocol) {
	given := r.Command.Words
	if len(given) == 0 {
		r.Command.Words = words()
	} else if path, err := filepath.Abs(given[0]); err == nil && filepath.Base(given[0]) != given[0] && input.Exists(path) {
		r.Command.Words = append([]string{path}, given[1:]...)
	}
	if !slices.Contains(given, "{params}") {
		fillUnless(r, "protocol", &r.Command.Protocol, protocol)
	}
}

// setRandomness reads the keys that both formats have.
func (r *reader) setRandomness(deterministic bool) {
	fillUnless(r, "deterministic", &r.Deterministic, func() bool { return r.flag("deterministic", deterministic) })
	if r.has("seed") {
		fillUnless(r, "seed", &r.Seed, func() uint64 { return uint64(min(r.number("seed"), 1<<53)) })
	}
}

// checkDir refuses, by its key, a folder for the target to run in that is not there.
func (r *reader) checkDir(key string) {
	r.afterLoading = append(r.afterLoading, func() {
		if !isFolder(r.Command.Dir) {
			r.refuse(key, "there is no folder %s", r.Command.Dir)
		}
	})
}
