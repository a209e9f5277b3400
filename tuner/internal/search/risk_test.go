package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

func TestTheMeanDecidesWhateverItsSignScaleOrTail(t *testing.T) {
	t.Parallel()
	// A bold run mostly costs a fifth of a safe one, and at times far more.
	for name, c := range map[string]struct {
		chance, size float64
		byInstance   bool
		cost         func(float64) float64
		want         string
	}{
		"by chance":      {0.15, 30, false, func(v float64) float64 { return v }, "safe"},
		"by instance":    {0.25, 20, true, func(v float64) float64 { return v }, "safe"},
		"negative":       {0.15, 30, false, func(v float64) float64 { return 1e9 * (v - 100) }, "safe"},
		"worth the risk": {0.1, 1.5, false, func(v float64) float64 { return v }, "bold"},
	} {
		right := count(10, func(seed uint64) bool {
			space := newSpace(t, spaces.Choice("mode", "safe", "bold"), spaces.Real("x", 0, 1))
			return c.want == newStudy(Setup{Space: space, Instances: 12, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
				usual := 1 + math.Pow(r.Config.Float("x")-0.3, 2) + 0.05*noise.NormFloat64()
				switch {
				case r.Config.Text("mode") == "safe":
					return c.cost(usual)
				case c.byInstance && r.Instance%4 == 3, !c.byInstance && noise.Float64() < c.chance:
					return c.cost(c.size * usual)
				}
				return c.cost(usual / 5)
			}).finish(160).Text("mode")
		})
		if right < 8 {
			t.Errorf("%s: %s won %d of 10 studies", name, c.want, right)
		}
	}
}

// A family that looks poor gets few runs, so its windfalls may never be seen.
func TestWindfallsThatWereSeenDecideTheMean(t *testing.T) {
	t.Parallel()
	seen := 0
	won := count(30, func(seed uint64) bool {
		space, windfalls := newSpace(t, spaces.Choice("mode", "safe", "bold"), spaces.Real("x", 0, 1)), 0
		mode := newStudy(Setup{Space: space, Instances: 12, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
			gain := 1 + math.Pow(r.Config.Float("x")-0.3, 2) + 0.05*noise.NormFloat64()
			if r.Config.Text("mode") == "safe" {
				return -gain
			} else if noise.Float64() < 0.2 {
				windfalls++
				return -30 * gain
			}
			return -gain / 5
		}).finish(160).Text("mode")
		if windfalls >= 2 {
			seen++
		}
		return windfalls >= 2 && mode == "bold"
	})
	if seen < 18 || won < seen*9/10 {
		t.Errorf("%d of 30 studies met two windfalls, and in %d of those they decided", seen, won)
	}
}

func TestInstancesThatNothingSolvesInTimeGetFewRuns(t *testing.T) {
	t.Parallel()
	const limit, solvable = 10, 8
	wasted := 0.0
	good := count(10, func(seed uint64) bool {
		s := newStudy(Setup{Space: cube(t, 4), Instances: 12, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
			if seconds := math.Exp(3*bowl(r.Config) + 0.3*noise.NormFloat64()); seconds < limit && r.Instance < solvable {
				return seconds
			}
			return 10 * limit
		})
		best := s.finish(400)
		wasted += s.share(200, func(r Trial, _ target.Result) bool { return r.Instance >= solvable }) / 10
		return bowl(best) < 0.05
	})
	if good < 8 || wasted > 0.2 {
		t.Errorf("%d of 10 winners are good, and %.2f of the late runs went to the third of the instances that is hopeless", good, wasted)
	}
}

// safeWins counts the studies won by the safe mode, whose cost bold turns into that of the other mode.
func safeWins(t *testing.T, studies uint64, instances int, loss func(x float64) float64, bold func(cost float64, noise *rand.Rand) float64) int {
	t.Helper()
	return count(studies, func(seed uint64) bool {
		space := newSpace(t, spaces.Choice("mode", "safe", "bold"), spaces.Real("x", 0, 1))
		return newStudy(Setup{Space: space, Instances: instances, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
			cost := 1 + loss(r.Config.Float("x")) + 0.05*noise.NormFloat64()
			if r.Config.Text("mode") == "safe" {
				return cost
			}
			return bold(cost, noise)
		}).finish(160).Text("mode") == "safe"
	})
}

func TestAConstantDisasterIsNotHiddenAsATimeOut(t *testing.T) {
	t.Parallel()
	safe := safeWins(t, 20, 12, func(x float64) float64 { return (x - 0.3) * (x - 0.3) }, func(cost float64, noise *rand.Rand) float64 {
		if noise.Float64() < 0.15 {
			return 30
		}
		return cost / 5
	})
	if safe < 17 {
		t.Errorf("the mode that never times out won %d of 20 studies", safe)
	}
}

func TestAFamilyThatCrashesOnOneInstanceDoesNotWin(t *testing.T) {
	t.Parallel()
	for _, deterministic := range []bool{true, false} {
		good := count(12, func(seed uint64) bool {
			x := newStudy(Setup{Space: cube(t, 2), Instances: 10, Seed: seed, Deterministic: deterministic}, func(r Trial, _ *rand.Rand) float64 {
				if r.Config.Float("x0") > 0.7 && r.Instance == 7 {
					return math.NaN()
				}
				return 2 - r.Config.Float("x0") + float64(r.Instance)
			}).finish(150).Float("x0")
			return 0.5 <= x && x <= 0.7
		})
		if good < 11 {
			t.Errorf("deterministic %t: %d of 12 winners are safe, and no worse than the default", deterministic, good)
		}
	}
}

func TestSearchStopsAtTheEdgeOfARegionThatCrashes(t *testing.T) {
	t.Parallel()
	far := 0.0
	atEdge := count(10, func(seed uint64) bool {
		s := newStudy(Setup{Space: newSpace(t, spaces.Real("size", 0, 1).Default("0.1"), spaces.Real("rate", 0, 1)), Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
			if r.Config.Float("size") > 0.3 {
				return math.NaN()
			}
			return 1 - r.Config.Float("size") + math.Pow(r.Config.Float("rate")-0.3, 2) + 0.005*noise.NormFloat64()
		})
		size := s.finish(160).Float("size")
		far += s.share(80, func(r Trial, _ target.Result) bool { return r.Config.Float("size") > 0.4 }) / 10
		return 0.27 < size && size <= 0.3
	})
	if atEdge < 9 || far > 0.1 {
		t.Errorf("%d of 10 winners are at the edge, and %.2f of the late runs went far beyond it", atEdge, far)
	}
}

func TestAFamilyThatCrashesAtTimesDoesNotWin(t *testing.T) {
	t.Parallel()
	safe := safeWins(t, 10, 6, func(x float64) float64 { return x }, func(cost float64, noise *rand.Rand) float64 {
		if noise.IntN(4) == 0 {
			return math.NaN()
		}
		return cost / 2
	})
	if safe < 9 {
		t.Errorf("the mode that never crashes won %d of 10 studies", safe)
	}
}
