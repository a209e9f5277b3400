package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/sharedtest"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/spacefile"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

func TestFindsTheOptimumWhateverTheCosts(t *testing.T) {
	t.Parallel()
	for name, cost := range map[string]costFunc{
		"offsets":  noisyBowl,
		"negative": func(r Trial, n *rand.Rand) float64 { return noisyBowl(r, n) - 100 },
		"huge":     func(r Trial, n *rand.Rand) float64 { return 1e300 * noisyBowl(r, n) },
		"tiny":     func(r Trial, n *rand.Rand) float64 { return 1e-200 * noisyBowl(r, n) },
		"extremes": func(r Trial, _ *rand.Rand) float64 { return math.MaxFloat64 * (min(bowl(r.Config), 2) - 1) },
		"zero":     func(r Trial, _ *rand.Rand) float64 { return max(bowl(r.Config)-0.01, 0) },
		"scales": func(r Trial, n *rand.Rand) float64 {
			return math.Pow(10, float64(r.Instance)) * (noisyBowl(r, n) - 4)
		},
		"heavy tails": func(r Trial, n *rand.Rand) float64 {
			return bowl(r.Config) + 0.01*n.NormFloat64()/n.NormFloat64()
		},
		"penalty": func(r Trial, n *rand.Rand) float64 {
			if r.Config.Float("x0") > 0.45 {
				return 1e300
			}
			return noisyBowl(r, n)
		},
		"noise from the seed": func(r Trial, _ *rand.Rand) float64 {
			return bowl(r.Config) + 50*math.Sin(float64(r.Instance+100*r.Visit))
		},
	} {
		s := newStudy(Setup{Space: cube(t, 3), Instances: 6}, cost)
		if best := s.finish(120); bowl(best) > 0.02 {
			t.Errorf("%s: the winner %v is %.3f above the optimum", name, best, bowl(best))
		}
	}
}

func TestConstantCostsLeaveTheDefault(t *testing.T) {
	t.Parallel()
	for _, cost := range []float64{0, -3, 1e300} {
		space := cube(t, 2)
		s := newStudy(Setup{Space: space, Instances: 3}, func(Trial, *rand.Rand) float64 { return cost })
		if best := s.finish(60); best.Key() != space.Default().Key() {
			t.Errorf("at a cost of %g the winner is %v", cost, best)
		}
		if _, estimate := s.Incumbent(); !(math.Abs(estimate-cost) <= 1e-6*max(math.Abs(cost), 1)) {
			t.Errorf("a cost of %g is estimated as %g", cost, estimate)
		}
	}
}

func TestFindsTheDeeperAndNarrowerOfTwoBasins(t *testing.T) {
	t.Parallel()
	well := func(c spaces.Config, centre, sharpness float64) float64 {
		return math.Exp(-sharpness * (math.Pow(c.Float("x0")-centre, 2) + math.Pow(c.Float("x1")-centre, 2) + math.Pow(c.Float("x2")-0.5, 2)))
	}
	f := func(c spaces.Config) float64 { return -well(c, 0.65, 8) - 1.2*well(c, 0.15, 25) }
	found := 0
	for seed := range uint64(20) {
		s := newStudy(Setup{Space: cube(t, 3), Seed: seed, Deterministic: true}, func(r Trial, _ *rand.Rand) float64 { return f(r.Config) })
		if f(s.finish(150)) < -1.15 {
			found++
		}
	}
	// The rate is 0.55 over other seeds, at which fewer than 6 has a chance under 1%.
	if found < 6 {
		t.Errorf("%d of 20 studies found the deeper basin", found)
	}
}

func TestFindsTheBestBranchOfConditions(t *testing.T) {
	t.Parallel()
	space := newSpace(t, spaces.Choice("method", "a", "b", "c"),
		spaces.Real("a", 0, 1).When(`method == "a"`), spaces.Integer("c", 1, 1e12).Log().When(`method == "c"`))
	s := newStudy(Setup{Space: space, Instances: 4}, func(r Trial, noise *rand.Rand) float64 {
		loss := map[string]float64{"a": 0.3 + r.Config.Float("a"), "b": 0.4, "c": math.Abs(math.Log10(r.Config.Float("c"))-10) / 4}
		return loss[r.Config.Text("method")] + 0.03*noise.NormFloat64()
	})
	if best := s.finish(120); !(math.Abs(math.Log10(best.Float("c"))-10) < 0.5) {
		t.Errorf("the winner is %v", best)
	}
}

func TestDefaultAndStartsComeFirst(t *testing.T) {
	t.Parallel()
	space := cube(t, 2)
	start, _ := space.Parse(map[string]string{"x0": "0.2000000001", "x1": "0.8"})
	other, _ := space.Parse(map[string]string{"x0": "0.9"})
	s := newStudy(Setup{Space: space, Instances: 5, Starts: []spaces.Config{other, space.Default(), other, start}}, noisyBowl)
	best := s.finish(3)
	got := []string{s.trials[0].Config.Key(), s.trials[1].Config.Key(), s.trials[2].Config.Key(), best.Key()}
	if !slices.Equal(got, []string{space.Default().Key(), other.Key(), start.Key(), start.Key()}) {
		t.Errorf("trials %v, winner %v", s.trials, best)
	}
}

func TestTinyBudgets(t *testing.T) {
	t.Parallel()
	for _, instances := range []int{1, 5000} {
		for budget, limit := range map[int]float64{1: 0.181, 2: 0.181, 5: 0.181, 20: 0.08} {
			loss := typical(4, func(seed uint64) float64 {
				return bowl(newStudy(Setup{Space: cube(t, 2), Instances: instances, Seed: seed}, noisyBowl).finish(budget))
			})
			if loss > limit {
				t.Errorf("%d runs on %d instances: loss %.3f", budget, instances, loss)
			}
		}
	}
}

func TestExtensionRepeatsNothingAndGoesOnSearching(t *testing.T) {
	t.Parallel()
	s := newStudy(Setup{Space: cube(t, 3), Instances: 4}, noisyBowl)
	for _, budget := range []int{10, 40, 45, 140} {
		for len(s.trials) < budget {
			s.step(max(budget+s.noise.IntN(9)-4, len(s.trials)+1)) // as under a time limit
		}
	}
	requireNoRepeats(t, s.trials)
	if racing := s.share(45, func(r Trial, _ target.Result) bool { return r.Purpose == history.Race }); racing > 0.3 {
		t.Errorf("%.2f of the extension went on races", racing)
	}
	if best := s.finish(140); bowl(best) > 0.01 {
		t.Errorf("the winner is %v", best)
	}
}

func requireNoRepeats(t *testing.T, trials []Trial) {
	t.Helper()
	seen := map[string]bool{}
	for _, trial := range trials {
		key := fmt.Sprint(trial.Instance, trial.Visit, trial.Config.Key())
		if seen[key] {
			t.Fatalf("%v was run twice", trial)
		}
		seen[key] = true
	}
}

func TestReplayingIssueAndObserveGivesTheSameSearch(t *testing.T) {
	t.Parallel()
	setup := Setup{Space: cube(t, 3), Instances: 5, Seed: 3, Capping: true}
	live := newStudy(setup, func(r Trial, noise *rand.Rand) float64 {
		if r.Config.Float("x2") > 0.7 {
			return math.NaN()
		}
		return noisyBowl(r, noise)
	})
	for live.step(90); len(live.trials) < 90; live.step(90) {
		live.Incumbent()
		live.Propose(10)
		if len(live.trials)%9 == 0 {
			live.Best()
		}
	}
	for _, next := range []int{7, 18, 50, 89} {
		replay := newStudy(setup, nil)
		replay.outcomes = live.outcomes
		for i, trial := range live.trials[:next] {
			replay.Issue(trial)
			replay.observeUpTo(i - live.window + 2)
		}
		if got, _ := replay.Propose(90); fmt.Sprint(got) != fmt.Sprint(live.trials[next]) {
			t.Errorf("trial %d is %v after a replay, and was %v", next, got, live.trials[next])
		}
	}
}

func TestWideWindowGetsDifferentConfigurations(t *testing.T) {
	t.Parallel()
	s := newStudy(Setup{Space: cube(t, 3), Instances: 10}, noisyBowl)
	s.window = 64
	if best := s.finish(200); bowl(best) > 0.01 || len(s.Candidates) < 160 {
		t.Errorf("the winner of %d configurations is %v", len(s.Candidates), best)
	}
}

func autoWEKA(t testing.TB) *spaces.Space {
	space, err := spacefile.Read(sharedtest.Path(t, "formats/pcs/autoweka.pcs"))
	if err != nil {
		t.Fatal(err)
	}
	return space
}

// meanCode is a loss for any space.
func meanCode(config spaces.Config) (mean float64) {
	x := config.Space().Encode(config)
	for _, j := range acquisition.Active(x) {
		mean += min(x[j], 1) / float64(len(acquisition.Active(x)))
	}
	return mean
}

func TestSevenHundredParameters(t *testing.T) {
	t.Parallel()
	space := autoWEKA(t)
	s := newStudy(Setup{Space: space, Instances: 5}, func(r Trial, _ *rand.Rand) float64 { return meanCode(r.Config) })
	if best := s.finish(100); meanCode(best) > 0.8*meanCode(space.Default()) {
		t.Errorf("the winner's loss is %.2f, the default's %.2f", meanCode(best), meanCode(space.Default()))
	}
}

// BenchmarkSearch measures whole studies of a target that costs nothing.
func BenchmarkSearch(b *testing.B) {
	for _, size := range []struct{ parameters, runs int }{{6, 1000}, {6, 10000}, {40, 1000}, {700, 1000}} {
		b.Run(fmt.Sprintf("parameters=%d/runs=%d", size.parameters, size.runs), func(b *testing.B) {
			space, loss := cube(b, size.parameters), bowl
			if size.parameters == 700 {
				space, loss = autoWEKA(b), meanCode
			}
			for b.Loop() {
				newStudy(Setup{Space: space, Instances: 30}, func(r Trial, noise *rand.Rand) float64 {
					return float64(r.Instance) + loss(r.Config) + 0.1*noise.NormFloat64()
				}).finish(size.runs)
			}
		})
	}
}
