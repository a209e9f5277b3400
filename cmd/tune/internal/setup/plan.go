// Package setup turns what a user asks of "tune run", in flags and a scenario
// file, into studies, and runs them side by side.
package setup

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/scenario"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
)

// Options are the flags of "tune run". Those for the tuner and the target are
// parsed straight into the scenario's tuner.Settings and command.Spec.
type Options struct {
	scenario.Scenario
	ScenarioFile string
	Builtin      Builtin
	StartsFrom   []string
	Launcher     string
}

// Study is one tuning, ready to run.
type Study struct {
	Name  string // such as ade-pfsp
	Spec  targetspec.Spec
	Space *spaces.Space
	tuner.Settings
}

// Plan is the studies of one command. Its Dir holds the study, or the
// sub-folders of several.
type Plan struct {
	Options
	Studies []*Study
}

// Make reads and checks everything that the options name.
func Make(o Options) (*Plan, error) {
	p, err := plan(o)
	if earlier := resumedFromFirstRelease(o, p); earlier != nil {
		return earlier, nil
	}
	return p, err
}

func plan(o Options) (*Plan, error) {
	p := &Plan{Options: o}
	add := p.addBuiltins
	if o.ScenarioFile != "" || len(o.ProgramFlags()) > 0 || o.HasIraceFlags() && len(o.Builtin.flags()) == 0 {
		add = p.addProgram
	}
	if err := add(); err != nil {
		return nil, err
	}
	for _, s := range p.Studies {
		if o.Penalty != 0 && !s.Runtime && p.Command.LengthPenalty == 0 {
			return nil, input.Errorf("--penalty is for running times: add --objective time")
		}
		if err := s.complete(o); err != nil {
			return nil, err
		}
	}
	if err := p.place(); err != nil {
		return nil, err
	}
	return p, p.keepAdjacentSpaces(o)
}

func (s *Study) complete(o Options) (err error) {
	if s.Target, err = s.Spec.JSON(); err != nil {
		return err
	}
	if err := s.holdOut(o.HoldOut); err != nil {
		return err
	}
	return s.addStarts(o.StartsFrom)
}

func (p *Plan) addProgram() error {
	if flags := p.Builtin.flags(); len(flags) > 0 {
		other := "a scenario"
		if p.ScenarioFile == "" {
			other = p.ProgramFlags()[0] + ", which is for a program of your own"
		}
		return input.Errorf("%s is for the built-in algorithms, and does not go with %s", flags[0], other)
	}
	p.Command.Fidelity = p.Fidelity.Name
	if err := p.Complete(p.ScenarioFile); err != nil {
		return err
	}
	if err := p.Command.CheckCosts(p.Costs.Names()); err != nil {
		return err
	}
	name := filepath.Base(p.Command.Words[0])
	name = strings.TrimLeft(strings.TrimSuffix(name, filepath.Ext(name)), ".")
	p.Studies = []*Study{{name, targetspec.Spec{Command: &p.Command}, p.Space, p.Settings}}
	return nil
}

// holdOut moves a seeded share of the instances to the test set. Copies of one
// instance move together.
func (s *Study) holdOut(share float64) error {
	identity := func(name string) string { return cmp.Or(s.Digests[name], name) }
	distinct, held := stats.Distinct(stats.Map(s.Instances, identity)), map[string]bool{}
	switch {
	case share == 0:
		return nil
	case !(0 < share && share < 1):
		return input.Errorf("--hold-out must be between 0 and 1, as in 0.3")
	case len(s.TestInstances) > 0:
		return input.Errorf("there are test instances already: leave out --hold-out")
	case len(distinct) < 2:
		return input.Errorf("--hold-out needs at least two different instances")
	}
	count := min(max(int(math.Round(share*float64(len(distinct)))), 1), len(distinct)-1)
	for _, i := range seeds.Rand(s.Seed, "hold-out", 0).Perm(len(distinct))[:count] {
		held[distinct[i]] = true
	}
	all := s.Instances
	s.Instances = slices.DeleteFunc(slices.Clone(all), func(name string) bool { return held[identity(name)] })
	s.TestInstances = slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !held[identity(name)] })
	return nil
}
