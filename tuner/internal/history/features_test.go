package history

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestCondensedFeaturesAreFewStandardAndUncorrelated(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	var features [][]float64
	var sizes []float64
	for range 200 {
		size := rng.Float64()
		sizes = append(sizes, size)
		features = append(features, []float64{size, math.Exp(500 * size), 4, -size, rng.Float64(), rng.Float64(), rng.Float64()})
	}
	columns := make([][]float64, maxFeatures)
	for _, row := range condense(features) {
		for k, v := range row {
			columns[k] = append(columns[k], v)
		}
	}
	if r := stat.Correlation(columns[0], sizes, nil); math.Abs(r) < 0.97 {
		t.Errorf("the first feature's correlation with size is %.2f", r)
	}
	for k, column := range columns {
		overlap := stat.Correlation(column, columns[(k+1)%maxFeatures], nil)
		if mean, spread := stat.PopMeanStdDev(column, nil); math.Abs(mean)+math.Abs(spread-1)+math.Abs(overlap) > 1e-6 {
			t.Errorf("feature %d: mean %g, spread %g, correlation with the next %g", k, mean, spread, overlap)
		}
	}
}
