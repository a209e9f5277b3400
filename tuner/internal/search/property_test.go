package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

var oddCosts = []float64{0, 1, 1 + 1e-15, 2.5, -1, 5e-324, 1e-300, 1e300, -1e300, math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1)}

func oddSetup(t *rapid.T, space *spaces.Space) Setup {
	setup := Setup{
		Space: space, Instances: rapid.IntRange(1, 4).Draw(t, "instances"), Seed: rapid.Uint64().Draw(t, "seed"),
		Deterministic: rapid.Bool().Draw(t, "deterministic"), Capping: rapid.Bool().Draw(t, "capping"),
	}
	features := rapid.IntRange(0, 5).Draw(t, "features")
	for i := range setup.Instances {
		setup.Features = append(setup.Features, rapid.SliceOfN(rapid.SampledFrom(oddCosts), features, features).Draw(t, fmt.Sprint("features", i)))
	}
	return setup
}

func TestAnyCostsGiveLegalTrialsAndAWinnerThatRan(t *testing.T) {
	t.Parallel()
	all := []*spaces.Space{
		cube(t, 1),
		newSpace(t, spaces.Choice("a", "x", "y"), spaces.Ordinal("b", "low", "high").When(`a == "y"`)),
		newSpace(t, spaces.Choice("a", "x", "y", "z"), spaces.Integer("n", 1, 1<<50).Log().When(`a != "x"`), spaces.Choice("c", "only")),
	}
	rapid.Check(t, func(t *rapid.T) {
		setup := oddSetup(t, rapid.SampledFrom(all).Draw(t, "space"))
		costs := rapid.SliceOfN(rapid.SampledFrom(oddCosts), 1, 5).Draw(t, "costs")
		s := newStudy(setup, func(_ Trial, noise *rand.Rand) float64 { return costs[noise.IntN(len(costs))] })
		s.window = rapid.IntRange(1, 9).Draw(t, "window")
		best := s.finish(rapid.IntRange(1, 50).Draw(t, "budget"))
		for _, trial := range s.trials {
			if trial.Config.Space() != setup.Space || trial.Instance >= setup.Instances || trial.Cap != 0 && !(trial.Cap >= 0.01) {
				t.Fatalf("illegal trial %+v", trial)
			}
		}
		_, ok := s.Best()
		_, estimate := s.Incumbent()
		if ok && !slices.ContainsFunc(s.Candidate(best).Runs, func(r *history.Run) bool { return !r.Failed() }) {
			t.Fatalf("the winner %v has only failed", best)
		}
		if !ok && !math.IsNaN(estimate) && !setup.Capping {
			t.Fatalf("a cost of %g is estimated from failures", estimate)
		}
	})
}
