package tuner

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
)

const mostTestSeeds = 100_000

func (s Settings) check() error {
	switch {
	case s.Runs < 0 || s.Time < 0 || s.TargetTime < 0 || s.Timeout < 0:
		return input.Errorf("a budget or a time limit cannot be negative")
	case s.Workers < 0 || s.Window < 0:
		return input.Errorf("the number of workers and the window cannot be negative")
	case s.Penalty != 0 && (!(s.Penalty >= 1) || math.IsInf(s.Penalty, 0)):
		return input.Errorf("the penalty factor must be a number, at least 1")
	case s.Runtime && s.Maximize:
		return input.Errorf("a running time cannot be maximised")
	case !slices.Contains([]string{"", "auto", "forest", "smooth"}, s.Model):
		return input.Unknown("model", s.Model, []string{"auto", "forest", "smooth"})
	}
	return cmp.Or(s.checkCosts(), s.checkTerms(), s.checkFeatures(), s.checkDisjoint())
}

func (s Settings) checkCosts() error {
	switch {
	case len(s.Costs) == 0:
	case s.Runtime:
		return input.Errorf("--objective time makes the time the only cost: leave it out, and name time in --costs")
	case s.Maximize && !s.Costs[0].Maximize:
		return input.Errorf("--maximize does not say which of the costs it means: write max:%s in --costs", s.Costs[0].Name)
	}
	return nil
}

func (s Settings) checkTerms() error {
	switch {
	case s.StopAt != nil && (math.IsNaN(*s.StopAt) || math.IsInf(*s.StopAt, 0)):
		return input.Errorf("the cost to stop at must be a finite number")
	case s.StopAfter < 0:
		return input.Errorf("the runs to stop after cannot be negative")
	case s.TestSeeds < 0 || s.TestSeeds > mostTestSeeds:
		return input.Errorf("the number of test seeds must be from 1 to %d", mostTestSeeds)
	case s.TestSeeds > 0 && len(s.Instances)+len(s.TestInstances) > 0:
		return input.Errorf("--test-seeds is for a target without instances: this one gets its verdict from --test-instances or --hold-out")
	case s.TestSeeds > 0 && s.Deterministic:
		return input.Errorf("--test-seeds is for a noisy target: a deterministic one ignores seeds")
	}
	return nil
}

func (s Settings) checkFeatures() error {
	for _, name := range s.Instances {
		features, ok := s.Features[name]
		if !ok && len(s.Features) > 0 {
			return input.Errorf("instance %q has no features: give it a row, under exactly that name", name)
		}
		if slices.ContainsFunc(features, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
			return input.Errorf("instance %q has a feature that is not a finite number", name)
		}
	}
	return nil
}

func (s Settings) checkDisjoint() error {
	identity := func(name string) string { return cmp.Or(s.Digests[name], name) }
	calibration := map[string]string{}
	for _, name := range s.Instances {
		calibration[identity(name)] = name
	}
	for _, name := range s.TestInstances {
		if twin, ok := calibration[identity(name)]; ok {
			return input.Errorf("test instance %q is the same as calibration instance %q: take it out of one set", name, twin)
		}
	}
	return nil
}
