package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

func TestCappingDoublesTheSettingsTriedAndLosesNothing(t *testing.T) {
	t.Parallel()
	const cutoff, total = 100, 400
	tune := func(capping bool) (tried, slowdown float64) {
		slowdown = typical(4, func(seed uint64) float64 {
			s := newStudy(Setup{Space: cube(t, 4), Instances: 10, Seed: seed, Cutoff: cutoff, Capping: capping}, func(r Trial, noise *rand.Rand) float64 {
				return min(math.Exp(5*bowl(r.Config)+0.2*float64(r.Instance%5)+0.3*noise.NormFloat64()), cutoff)
			})
			s.window = 2
			for spent := 0.0; spent < total; spent += s.outcomes[len(s.outcomes)-1].Cost {
				s.step(int(float64(len(s.trials))*total/max(spent, 1)) + 1)
			}
			tried += float64(len(s.Candidates))
			return math.Exp(5 * bowl(s.finish(0)))
		})
		return tried, slowdown
	}
	plainTried, plainSlowdown := tune(false)
	if tried, slowdown := tune(true); tried < 2*plainTried || slowdown > plainSlowdown {
		t.Errorf("%g settings and a slowdown of %.2f with capping; %g and %.2f without", tried, slowdown, plainTried, plainSlowdown)
	}
}

func TestCapsArePositiveAndBelowTheCutoff(t *testing.T) {
	t.Parallel()
	for _, scale := range []float64{0, 1e-9, 1, 9} {
		s := newStudy(Setup{Space: cube(t, 2), Instances: 3, Cutoff: 10, Capping: true},
			func(r Trial, _ *rand.Rand) float64 { return scale * (1 + bowl(r.Config)) })
		s.window = 3
		s.finish(50)
		for _, trial := range s.trials {
			if trial.Cap != 0 && !(trial.Cap >= 0.01 && trial.Cap < 10) || trial.Cap != 0 && trial.Purpose == history.Race && trial.Config.Key() != s.Default.Config.Key() {
				t.Fatalf("times of %g: %+v", scale, trial)
			}
		}
		if capped := s.share(0, func(r Trial, _ target.Result) bool { return r.Cap > 0 }); scale < 2 && capped < 0.4 {
			t.Errorf("times of %g: only %.2f of the trials had a cap", scale, capped)
		}
	}
}

func TestCappedRunDoesNotBeatTheDefault(t *testing.T) {
	t.Parallel()
	space := cube(t, 1)
	s := New(Setup{Space: space, Capping: true})
	other, _ := space.Decode([]float64{0.1})
	s.Issue(Trial{Config: space.Default()})
	s.Issue(Trial{Config: other, Cap: 1})
	s.Observe(1, target.Result{Cost: 1, Status: target.Capped})
	s.Observe(0, target.Result{Cost: 5})
	if best, ok := s.Best(); !ok || best.Key() != space.Default().Key() {
		t.Errorf("the winner is %v, %t", best, ok)
	}
}
