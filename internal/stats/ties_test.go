package stats_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/stats"
)

// The oracle ranks sums of whole numbers, which are exact.
func TestMeanDifferencesRankAsTheirExactValuesDo(t *testing.T) {
	for _, c := range []struct{ offset, divisor float64 }{{20, 1}, {1e15, 1}, {20, 10}, {123456, 1000}, {-7, 1e20}} {
		for seed := range uint64(200) {
			rng := rand.New(rand.NewPCG(seed, 1))
			exact, computed := make([]float64, 12), make([]stats.Rounded, 12)
			for i := range exact {
				var a, b []float64
				for range 1 + seed%7 {
					x, y := float64(rng.IntN(4)), float64(rng.IntN(4))
					a, b, exact[i] = append(a, (c.offset+x)/c.divisor), append(b, (c.offset+y)/c.divisor), exact[i]+x-y
				}
				computed[i] = stats.MeanDifference(a, b)
			}
			tied := stats.Tied(computed...)
			if !slices.Equal(stats.Ranks(tied), stats.Ranks(exact)) || wilcoxon(tied) != wilcoxon(exact) {
				t.Fatalf("%+v: %v do not rank as %v", c, tied, exact)
			}
		}
	}
}

func TestSmallDifferencesAreNotLostBesideLargeOnes(t *testing.T) {
	tied := stats.Tied(stats.MeanDifference([]float64{1e9 + 0.5}, []float64{0.25}), stats.MeanDifference([]float64{3e-20}, []float64{1e-20}),
		stats.MeanDifference([]float64{2e-20}, []float64{1e-20}))
	if !slices.Equal(stats.Ranks(tied), []float64{3, 2, 1}) || tied[2] == 0 {
		t.Errorf("got %v", tied)
	}
}
