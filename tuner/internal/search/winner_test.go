package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// beatDefault works out from the study's own records whether config failed
// less often than the default on their shared runs, or as often and cost less.
func (s *study) beatDefault(config spaces.Config) bool {
	var failures, difference float64
	for i, a := range s.trials[:s.observed] {
		for j, b := range s.trials[:s.observed] {
			if a.Instance != b.Instance || a.Visit != b.Visit || a.Config.Key() != config.Key() || b.Config.Key() != s.Space.Default().Key() {
				continue
			}
			switch own, rival := s.outcomes[i], s.outcomes[j]; {
			case failed(own) && !failed(rival):
				failures++
			case failed(rival) && !failed(own):
				failures--
			case !failed(own):
				difference += own.Cost - rival.Cost
			}
		}
	}
	return failures < 0 || failures == 0 && difference < 0
}

func TestWinnerHasBeatenTheDefaultAtEveryMoment(t *testing.T) {
	t.Parallel()
	for seed := range uint64(2) {
		space := cube(t, 2)
		s := newStudy(Setup{Space: space, Instances: 5, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
			if noise.IntN(20) == 0 && r.Purpose != history.Start {
				return math.NaN()
			}
			return math.Exp(2*bowl(r.Config) + 0.5*noise.NormFloat64())
		})
		for len(s.trials) < 100 && s.step(100) {
			best, _ := s.Best()
			incumbent, _ := s.Incumbent()
			for _, winner := range []spaces.Config{best, incumbent} {
				if winner.Key() != space.Default().Key() && !s.beatDefault(winner) {
					t.Fatalf("seed %d: after %d results the winner %v has not beaten the default", seed, s.observed, winner)
				}
			}
		}
	}
}

func TestStudyStoppedEarlyHasAGoodWinner(t *testing.T) {
	t.Parallel()
	s := newStudy(Setup{Space: cube(t, 3), Instances: 10}, noisyBowl)
	for range 130 {
		s.step(1000)
	}
	best, _ := s.Best()
	if _, cost := s.Incumbent(); bowl(best) > 0.02 || math.Abs(cost-3.4) > 0.1 {
		t.Errorf("the winner is %v, the estimated cost %g of 3.4", best, cost)
	}
}

func TestSearchLeavesTheRegionThatFails(t *testing.T) {
	t.Parallel()
	// The default fails, and so does everything on instance 1.
	fails := func(c spaces.Config) bool { return c.Float("x0") > 0.3 || c.Float("x1") > 0.85 }
	s := newStudy(Setup{Space: cube(t, 3), Instances: 4}, func(r Trial, noise *rand.Rand) float64 {
		if fails(r.Config) || r.Instance == 1 {
			return math.NaN()
		}
		return noisyBowl(r, noise)
	})
	best := s.finish(200)
	if failed := s.share(100, func(_ Trial, o target.Result) bool { return failed(o) }); fails(best) || bowl(best) > 0.02 || failed > 0.3 {
		t.Errorf("the winner is %v, and %.2f of the later runs failed", best, failed)
	}
}

func TestOneSuccessBeatsAnyFailures(t *testing.T) {
	t.Parallel()
	for _, lucky := range []int{-1, 2, 20} {
		calls := 0
		s := newStudy(Setup{Space: cube(t, 2), Instances: 3}, func(Trial, *rand.Rand) float64 {
			if calls++; calls-1 == lucky {
				return 1e300
			}
			return math.Inf(-1)
		})
		s.finish(25)
		if best, ok := s.Best(); ok != (lucky >= 0) || ok && best.Key() != s.trials[lucky].Config.Key() {
			t.Errorf("run %d succeeded: the winner is %v, %t", lucky, best, ok)
		}
	}
}

func TestEstimatedCostStaysWithinTheCostsSeen(t *testing.T) {
	t.Parallel()
	s := newStudy(Setup{Space: cube(t, 3), Instances: 3}, func(r Trial, _ *rand.Rand) float64 { return max(r.Config.Float("x0")-0.4, 0) - 1 })
	for len(s.trials) < 50 && s.step(50) {
		if _, cost := s.Incumbent(); s.observed > 0 && !(cost >= -1-1e-9 && cost <= -0.4) {
			t.Fatalf("after %d results the estimated cost is %g", s.observed, cost)
		}
	}
}
