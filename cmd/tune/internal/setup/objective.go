package setup

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/scenario"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/cmd/tune/internal/workers"
	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/command"
)

// mostProbes limits the runs that are made to learn what a runner's cost is.
const mostProbes = 3

// settleObjective finds out whether an irace runner's cost is a running time,
// as capping suggests, or a quality that it reaches within its bound. A study
// that is resumed has found out already.
func (p *Plan) settleObjective(ctx context.Context, pool *workers.Pool, note func(string)) (err error) {
	s := p.Studies[0]
	if p.CostIsTime == 0 || s.Spec.Command.Protocol == command.Plain {
		return nil
	}
	if j := recorded(s.Dir); j != nil {
		if j.Runtime {
			return nil
		}
	} else if quality, err := p.findQuality(ctx, pool); quality == nil {
		return err
	} else {
		note(fmt.Sprintf("The runner printed the cost %s and the time %s, so its cost is no running time: it is minimised without capping. "+
			"If it is one, add --objective time.", words.Figure(quality.Cost), words.Figure(quality.Seconds)))
	}
	s.Spec.Command.Time, s.Runtime = false, false
	s.Target, err = s.Spec.JSON()
	return err
}

// findQuality returns a result whose cost is no time, or nil. It tries the
// default and, while the runs tell nothing, random settings.
func (p *Plan) findQuality(ctx context.Context, pool *workers.Pool) (*target.Result, error) {
	s := p.Studies[0]
	// Told that it is a time, an irace runner's lone number counts as both; AClib's answer would lose its cost.
	probe := *s.Spec.Command
	probe.Time = probe.Protocol == command.Irace
	runner, err := pool.Target(targetspec.Spec{Command: &probe}, s.Space)
	if err != nil {
		return nil, err
	}
	config := s.Space.Default()
	for i := range mostProbes {
		at := i % len(s.Instances)
		result, err := runner.Run(ctx, target.Request{
			Config: config, ConfigID: i + 1, Instance: s.Instances[at], InstanceID: at + 1,
			Seed: seeds.ForRun(s.Seed, "objective", i), Cutoff: s.Timeout.Seconds(),
		})
		if err != nil {
			return nil, err
		}
		if isTime, tells := costIsTime(result, s.Timeout.Seconds(), s.Penalty, p.CostIsTime); tells && isTime {
			break
		} else if tells {
			return &result, nil
		}
		if config, err = s.Space.Sample(seeds.Rand(s.Seed, "objective", i)); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// costIsTime judges one result. A failure tells nothing, nor does a cost that
// may be the runner's own penalty for one.
func costIsTime(r target.Result, bound, penalty float64, expected scenario.Likelihood) (isTime, tells bool) {
	switch {
	case r.Status != target.OK && r.Cost == 0:
		return true, r.Status == target.TimedOut
	case math.Abs(r.Cost-r.Seconds) <= 0.01*r.Seconds+0.011:
		return true, true
	case slices.Contains([]float64{1, 2, 10, 100, 1000, penalty}, r.Cost/bound):
		return false, false
	}
	// It may be the CPU time beside the time on the clock.
	return expected == scenario.Probably && r.Cost >= 0 && (r.Cost < bound) == (r.Seconds < bound), true
}
