// Package setup turns what a user asks for, in flags and a scenario file, into
// studies, and runs them side by side.
package setup

import (
	"cmp"
	"time"

	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
)

// Options are the flags of "tune run". A zero or nil means that the flag was
// not given, so that a scenario may say.
type Options struct {
	Builtin  Builtin
	Program  Program
	Scenario string

	Sets     Sets
	HoldOut  float64
	Features string
	Starts   []string

	Runs                      int
	Time, TargetTime, Timeout time.Duration
	Penalty                   float64
	Seed                      *uint64
	Deterministic, NoCapping  *bool
	Maximize                  bool

	Workers, Window int
	Launcher        string
	Out             string
}

// Study is one tuning, ready to run.
type Study struct {
	Name     string // such as ade-pfsp
	Spec     targetspec.Spec
	Space    *spaces.Space
	Settings tuner.Settings
}

// Plan is the studies of one command.
type Plan struct {
	Studies []Study
	Dir     string   // holds the study, or the sub-folders of several
	Notes   []string // what the user should know of how their input was read

	workers  int
	launcher string
}

const defaultSeed = 1

// Make reads and checks everything that the options name.
func Make(o Options) (*Plan, error) {
	p := &Plan{workers: o.Workers, launcher: o.Launcher}
	var err error
	if o.Scenario != "" || o.Program != (Program{}) {
		err = p.addProgram(o)
	} else {
		err = p.addBuiltins(o)
	}
	if err != nil {
		return nil, err
	}
	for i := range p.Studies {
		if err := p.Studies[i].apply(o); err != nil {
			return nil, err
		}
	}
	return p, p.place(o.Out)
}

// apply lays the flags that every kind of study takes over its settings.
func (s *Study) apply(o Options) (err error) {
	set := &s.Settings
	set.Runs, set.Time, set.TargetTime = cmp.Or(o.Runs, set.Runs), cmp.Or(o.Time, set.Time), cmp.Or(o.TargetTime, set.TargetTime)
	set.Timeout, set.Penalty = cmp.Or(o.Timeout, set.Timeout), cmp.Or(o.Penalty, set.Penalty)
	set.Seed = *cmp.Or(o.Seed, &set.Seed)
	set.Deterministic = *cmp.Or(o.Deterministic, &set.Deterministic)
	set.NoCapping = *cmp.Or(o.NoCapping, &set.NoCapping)
	set.Maximize, set.Window = o.Maximize, o.Window
	if o.Penalty != 0 && !set.Runtime {
		return input.Errorf("--penalty is for running times: add --objective time")
	}
	if set.Target, err = s.Spec.JSON(); err != nil {
		return err
	}
	if err := s.holdOut(o.HoldOut); err != nil {
		return err
	}
	return s.addStarts(o.Starts)
}
