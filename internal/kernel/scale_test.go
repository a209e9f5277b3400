package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestScaledWeightsAreThoseOfEach(t *testing.T) {
	const diameter = 50_000_000
	scalars := []float64{0.07, 0.0700001, 1e-300, 0, 1, 3, 1e300, math.Inf(1), math.Inf(-1), -1, math.NaN()}
	weights := []int32{0, 1, 9, 100, 40_000_000}
	for _, a := range scalars {
		got := make([]int32, 2*len(weights))
		ScaledWeights(got, slices.Repeat(weights, 2), slices.Repeat([]float64{a}, len(got)), diameter)
		for i, scaled := range got {
			weight := int(weights[i%len(weights)])
			if want := ScaledWeight(a, weight, diameter); int(scaled) != want {
				t.Errorf("⌈%g·%d⌉ = %d, want %d", a, weight, scaled, want)
			}
		}
	}
}
