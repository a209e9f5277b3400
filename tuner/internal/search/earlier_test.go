package search

import (
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/tuner/internal/history"
)

// earlierRuns are those of a study of 200 runs on other instances.
func earlierRuns(setup Setup, cost costFunc) (runs []history.EarlierRun) {
	setup.Seed += 1000
	s := newStudy(setup, cost)
	s.finish(200)
	for _, r := range s.Results {
		runs = append(runs, history.EarlierRun{Config: r.Config, Instance: r.Instance, Visit: r.Visit, Result: r.Result})
	}
	return runs
}

func TestEarlierRunsHelpAndMisleadingOnesAreOutgrown(t *testing.T) {
	t.Parallel()
	space := cube(t, 4)
	around := func(optimum func(x []float64) []float64, scale float64) costFunc {
		return func(r Trial, noise *rand.Rand) float64 {
			config, _ := space.Decode(optimum(space.Encode(r.Config)))
			return scale * (1 + float64(r.Instance%7) + bowl(config) + 0.05*noise.NormFloat64())
		}
	}
	same := func(x []float64) []float64 { return x }
	swapped := func(x []float64) []float64 { return []float64{x[1], x[0], x[3], x[2]} }
	loss := func(earlier costFunc, runs int) float64 {
		return typical(10, func(seed uint64) float64 {
			setup := Setup{Space: space, Instances: 10, Seed: seed}
			if earlier != nil {
				setup.Earlier = earlierRuns(setup, earlier)
			}
			return bowl(newStudy(setup, around(same, 1)).finish(runs))
		})
	}
	cold, warm, misled := loss(nil, 30), loss(around(same, 50), 30), loss(around(swapped, 1), 100)
	if warm > cold/2 || misled > cold/2 {
		t.Errorf("loss %.4f after 30 runs alone, %.4f after 30 with earlier runs, %.4f after 100 with misleading ones", cold, warm, misled)
	}
}
