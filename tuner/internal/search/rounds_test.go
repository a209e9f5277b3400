package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

func TestRunsOnOneInstanceAreIssuedTogether(t *testing.T) {
	t.Parallel()
	s := newStudy(Setup{Space: cube(t, 3), Instances: 30}, noisyBowl)
	s.finish(200)
	var instances []int
	for _, trial := range s.trials {
		if trial.Purpose != history.Intensify {
			instances = append(instances, trial.Instance)
		}
	}
	if stretches := len(slices.Compact(instances)); stretches > 50 {
		t.Errorf("200 runs came in %d stretches", stretches)
	}
}

// offCentre tunes on 256 instances whose optima run evenly from 0.1 to 0.9,
// and returns the winner's squared distance from the best for them all.
func offCentre(t *testing.T, seed uint64, describe func(size float64) []float64) float64 {
	setup := Setup{Space: cube(t, 2), Instances: 256, Seed: seed}
	for i := 0; describe != nil && i < setup.Instances; i++ {
		setup.Features = append(setup.Features, describe(float64(i)/255))
	}
	distance := func(c spaces.Config, to float64) float64 {
		return math.Pow(c.Float("x0")-to-0.2, 2) + math.Pow(c.Float("x1")-to+0.2, 2)
	}
	return distance(newStudy(setup, func(r Trial, _ *rand.Rand) float64 {
		return distance(r.Config, 0.1+0.8*float64(r.Instance)/255) - 5
	}).finish(72), 0.5)
}

func TestFeaturesHelp(t *testing.T) {
	t.Parallel()
	with := func(describe func(float64) []float64) float64 {
		return typical(8, func(seed uint64) float64 { return offCentre(t, seed, describe) })
	}
	without := with(nil)
	for name, describe := range map[string]func(float64) []float64{
		"one": func(size float64) []float64 { return []float64{1e300 * size} },
		"many": func(size float64) []float64 {
			return slices.Repeat([]float64{size, 7, -size * size, math.Sin(1000 * size), math.NaN()}, 20)
		},
	} {
		if got := with(describe); got > without/1.5 {
			t.Errorf("%s: loss %.5f with features and %.5f without", name, got, without)
		}
	}
}

func TestUselessFeaturesChangeNothing(t *testing.T) {
	t.Parallel()
	for _, row := range [][]float64{{}, {3}, {1, 2, 3, 4, 5}} {
		if offCentre(t, 1, func(float64) []float64 { return row }) != offCentre(t, 1, nil) {
			t.Errorf("features %v changed the winner", row)
		}
	}
}

func TestLargeInstancesCountAsInTheMeanCost(t *testing.T) {
	t.Parallel()
	// Two instances in three are small and like 0.2; the large like 0.8, and the mean 0.79.
	near := count(10, func(seed uint64) bool {
		s := newStudy(Setup{Space: cube(t, 2), Instances: 12, Seed: seed}, func(r Trial, noise *rand.Rand) float64 {
			size, liked := 1.0, 0.2
			if r.Instance%3 == 0 {
				size, liked = 100, 0.8
			}
			return size * (1 + 3*math.Pow(r.Config.Float("x0")-liked, 2)) * math.Exp(0.03*noise.NormFloat64())
		})
		return math.Abs(s.finish(150).Float("x0")-0.79) < 0.1
	})
	if near < 7 {
		t.Errorf("%d of 10 winners are near the best for the mean", near)
	}
}
