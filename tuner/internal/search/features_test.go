package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// tradeOff has the front x1 = 0.8, along which the costs are x0 and (1 − x0)².
func tradeOff(t *testing.T, setup Setup) *study {
	setup.Space, setup.Costs = cube(t, 2), 2
	waste := func(r Trial) float64 { return 2 * math.Pow(r.Config.Float("x1")-0.8, 2) }
	s := newStudy(setup, func(r Trial, noise *rand.Rand) float64 {
		return r.Config.Float("x0") + waste(r) + float64(r.Instance) + 0.01*noise.NormFloat64()
	})
	s.second = func(r Trial) float64 { return math.Pow(1-r.Config.Float("x0"), 2) + waste(r) }
	return s
}

func TestFrontIsWideTrustedAndKeepsALimit(t *testing.T) {
	t.Parallel()
	good := count(8, func(seed uint64) bool {
		s := tradeOff(t, Setup{Instances: 3, Seed: seed, Limits: []history.Limit{{Cost: 1, AtMost: 0.25}}})
		best, front := s.finish(200), s.Front()
		requireNoRepeats(t, s.trials)
		for i, p := range front {
			x := p.Config.Float("x0")
			if len(p.Runs) < 3 || math.Abs(p.Costs[0]-x-1) > 0.15 || i > 0 && p.Costs[1] >= front[i-1].Costs[1] {
				t.Logf("seed %d: %v has %d runs and the costs %v", seed, p.Config, len(p.Runs), p.Costs)
				return false
			}
		}
		return len(front) >= 5 && front[0].Costs[0] < 1.2 && front[len(front)-1].Costs[1] < 0.05 && math.Abs(best.Float("x0")-0.53) < 0.06
	})
	if good < 6 {
		t.Errorf("%d of 8 fronts are good", good)
	}
}

var levels = []float64{1.0 / 9, 1.0 / 3, 1}

func TestShortRunsHelpAndMisleadingOnesDoNoHarm(t *testing.T) {
	t.Parallel()
	loss := func(levels []float64, bias float64) float64 {
		return typical(30, func(seed uint64) float64 {
			s := newStudy(Setup{Space: cube(t, 4), Seed: seed, Levels: levels}, func(r Trial, noise *rand.Rand) float64 {
				return bowl(r.Config) + float64(r.Reduction)*(1-bias*r.Config.Float("x0")) + 0.03*noise.NormFloat64()
			})
			s.window = 4
			best := s.finish(30)
			if short := s.share(0, func(r Trial, _ target.Result) bool { return r.Reduction > 0 }); s.Spent() > 30+1e-9 ||
				len(s.Candidate(best).Runs) == 0 || levels != nil && bias == 0 && short < 0.35 {
				t.Errorf("%.2f full runs were spent, %.2f of all runs were short, and the winner has %d full ones", s.Spent(), short, len(s.Candidate(best).Runs))
			}
			return bowl(best)
		})
	}
	// Over 60 seeds, fair short runs give 0.44 of the loss without any, and flattering ones 0.79.
	if without, fair, flattering := loss(nil, 0), loss(levels, 0), loss(levels, 0.5); fair > without/1.5 || flattering > 1.2*without {
		t.Errorf("loss %.4f without short runs, %.4f with, %.4f with ones that flatter", without, fair, flattering)
	}
}

// stopsAfter returns the runs made before a rule stopped the study, or the budget.
func (s *study) stopsAfter(stop history.Stop, budget int) int {
	for s.Stop = stop; len(s.trials) < budget; s.step(budget) {
		if reached, stalled := s.Stopped(); reached || stalled {
			break
		}
	}
	return len(s.trials)
}

func TestAGoalIsReachedByTheMeanAndNotByNoise(t *testing.T) {
	t.Parallel()
	stopped := func(goal float64) int {
		return count(12, func(seed uint64) bool {
			s := newStudy(Setup{Space: cube(t, 2), Instances: 3, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
				return float64(r.Instance) + 5*bowl(r.Config) + 0.2*noise.NormFloat64()
			})
			return s.stopsAfter(history.Stop{At: &goal}, 160) < 160
		})
	}
	// The least mean is 1, and the default's 1.9.
	if beyond, within := stopped(0.97), stopped(1.4); beyond > 0 || within < 10 {
		t.Errorf("of 12 studies, %d reached a goal below the optimum and %d one above it", beyond, within)
	}
}

func TestAStudyStallsOnceItHasConverged(t *testing.T) {
	t.Parallel()
	good := count(10, func(seed uint64) bool {
		s := newStudy(Setup{Space: cube(t, 3), Instances: 3, Seed: seed}, noisyBowl)
		runs := s.stopsAfter(history.Stop{After: 40}, 300)
		best, _ := s.Best()
		return 40 < runs && runs < 200 && bowl(best) < 0.03
	})
	if good < 8 {
		t.Errorf("%d of 10 studies stopped early with a good winner", good)
	}
}
