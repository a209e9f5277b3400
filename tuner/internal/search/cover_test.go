package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// rugged has no structure to learn.
func rugged(c spaces.Config, instance int) float64 {
	return 1.01 + math.Sin(1000*c.Float("a")+77*c.Float("b")*float64(instance+1))
}

func TestFiniteDeterministicSpaceIsCoveredOnceAndThenEnds(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		side      int64
		instances int
		capping   bool
	}{{2, 1, false}, {3, 5, false}, {5, 3, false}, {18, 1, false}, {4, 3, true}} {
		space := newSpace(t, spaces.Integer("a", 1, c.side), spaces.Integer("b", 1, c.side), spaces.Forbid("a == 1 && b == 2"))
		s := newStudy(Setup{Space: space, Instances: c.instances, Deterministic: true, Capping: c.capping},
			func(r Trial, _ *rand.Rand) float64 { return rugged(r.Config, r.Instance) })
		if c.capping {
			s.window = 1
		}
		best := s.finish(1000)
		all, _ := space.Enumerate(1000)
		total := func(config spaces.Config) (sum float64) {
			for i := range c.instances {
				sum += rugged(config, i)
			}
			return sum
		}
		if i := slices.IndexFunc(all, func(other spaces.Config) bool { return total(other) < total(best) }); i >= 0 {
			t.Errorf("%+v: %v beats the winner %v", c, all[i], best)
		}
		if c.capping {
			continue
		}
		requireNoRepeats(t, s.trials)
		if len(s.trials) != len(all)*c.instances || slices.ContainsFunc(s.trials, func(r Trial) bool { return r.Visit != 0 }) {
			t.Errorf("%+v: %d trials for %d configurations", c, len(s.trials), len(all))
		}
	}
}

func TestSpaceOfOneConfiguration(t *testing.T) {
	t.Parallel()
	for deterministic, want := range map[bool]int{true: 2, false: 30} {
		s := newStudy(Setup{Space: newSpace(t, spaces.Choice("a", "only")), Instances: 2, Deterministic: deterministic}, noisyBowl)
		if s.finish(30); len(s.trials) != want {
			t.Errorf("deterministic %t: %d trials, want %d", deterministic, len(s.trials), want)
		}
	}
}

func TestSmallNoisySpaceSpendsItsRunsOnTheContenders(t *testing.T) {
	t.Parallel()
	means := map[string]float64{"a": 1, "b": 0.3, "c": 2, "d": 0, "e": 1.5, "f": 3, "g": 2, "h": 1}
	for seed := range uint64(4) {
		s := newStudy(Setup{Space: newSpace(t, spaces.Choice("arm", "a", "b", "c", "d", "e", "f", "g", "h")), Seed: seed},
			func(r Trial, noise *rand.Rand) float64 { return means[r.Config.Text("arm")] + 0.4*noise.NormFloat64() })
		best := s.finish(150)
		requireNoRepeats(t, s.trials)
		onContenders := s.share(0, func(r Trial, _ target.Result) bool { return means[r.Config.Text("arm")] < 0.5 })
		if best.Text("arm") != "d" || len(s.trials) != 150 || onContenders < 0.5 {
			t.Errorf("seed %d: %v won after %d runs, %.2f of them on the best two", seed, best, len(s.trials), onContenders)
		}
	}
}

func TestSpaceThatIsAlmostAllForbidden(t *testing.T) {
	t.Parallel()
	// One configuration in 100,000 is legal.
	parts := []spaces.Part{spaces.Real("x", 0, 1)}
	for i := range 6 {
		parts = append(parts, spaces.Integer(fmt.Sprint("n", i), 0, 9))
		if i > 0 {
			parts = append(parts, spaces.Forbid(fmt.Sprintf("n%d != n0", i)))
		}
	}
	s := newStudy(Setup{Space: newSpace(t, parts...), Deterministic: true}, func(r Trial, _ *rand.Rand) float64 {
		return math.Abs(r.Config.Float("n3")-8) + math.Abs(r.Config.Float("x")-0.2)
	})
	if best := s.finish(100); best.Int("n0") != 8 || math.Abs(best.Float("x")-0.2) > 0.05 {
		t.Errorf("the winner is %v", best)
	}
}
