package tuner_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

func plane(tb testing.TB) *spaces.Space {
	space, err := spaces.New(spaces.Real("x", 0, 1), spaces.Real("y", 0, 1), spaces.Choice("mode", "a", "b"))
	if err != nil {
		tb.Fatal(err)
	}
	return space
}

func names(prefix string, count int) (all []string) {
	for i := range count {
		all = append(all, fmt.Sprint(prefix, i))
	}
	return all
}

// bowl is least at x = 0.2, y = 0.8, mode = b.
func bowl(_ context.Context, r target.Request) (float64, error) {
	x, y := r.Config.Float("x"), r.Config.Float("y")
	noise := rand.New(rand.NewPCG(uint64(r.Seed), math.Float64bits(x))).NormFloat64()
	cost := 5 + 4*(x-0.2)*(x-0.2) + 4*(y-0.8)*(y-0.8) + 0.02*noise
	if r.Config.Text("mode") == "a" {
		cost += 0.5
	}
	return cost, nil
}

func counting(calls *atomic.Int64, f target.Func) target.Func {
	return func(ctx context.Context, r target.Request) (float64, error) {
		calls.Add(1)
		return f(ctx, r)
	}
}

// resultFunc is a target that makes whole results.
type resultFunc func(context.Context, target.Request) (target.Result, error)

func (f resultFunc) Run(ctx context.Context, r target.Request) (target.Result, error) {
	return f(ctx, r)
}

func mustTune(tb testing.TB, subject target.Target, settings tuner.Settings) *tuner.Study {
	tb.Helper()
	study, err := tuner.Tune(tb.Context(), plane(tb), subject, settings)
	if err != nil {
		tb.Fatal(err)
	}
	return study
}

// story is all of a study that must repeat.
func story(study *tuner.Study) (lines []string) {
	for _, run := range append(study.Runs, study.Tests...) {
		lines = append(lines, fmt.Sprint(run.Index, run.Config, run.Instance, run.Seed, run.Status, run.Cost))
	}
	return append(lines, study.Best.String(), fmt.Sprint(study.Verdict))
}
