package surrogate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/surrogate"
)

func ExampleFit() {
	// The second column is a category; the third is inactive in category 0.
	var x [][]float64
	var y []float64
	for i := range 100 {
		u := float64(i) / 100
		x = append(x, []float64{u, 0, math.NaN()}, []float64{u, 1, 0.5})
		y = append(y, u, u+5)
	}
	forest := surrogate.Fit(x, y, surrogate.Settings{Categories: []int{0, 2, 0}})
	mean, _ := forest.Predict([]float64{0.3, 1, 0.5})
	fmt.Printf("%.1f\n", mean)
	// Output: 5.3
}

// table draws rows of two uniform numbers, which f may rewrite before it gives their value.
func table(rows int, seed uint64, f func(row []float64, rng *rand.Rand) float64) (x [][]float64, y []float64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for range rows {
		row := []float64{rng.Float64(), rng.Float64()}
		x, y = append(x, row), append(y, f(row, rng))
	}
	return x, y
}

func squaredError(forest *surrogate.Forest, x [][]float64, y []float64) (total float64) {
	for i, row := range x {
		mean, _ := forest.Predict(row)
		total += (mean - y[i]) * (mean - y[i])
	}
	return total / float64(len(y))
}

func TestForestLearnsEachKindOfColumn(t *testing.T) {
	for name, c := range map[string]struct {
		categories []int
		f          func([]float64, *rand.Rand) float64
	}{
		"numbers": {nil, func(row []float64, _ *rand.Rand) float64 { return row[0] * row[1] }},
		"a hundred categories": {[]int{100}, func(row []float64, rng *rand.Rand) float64 {
			row[0], row[1] = float64(rng.IntN(100)), 0
			return math.Mod(row[0], 2)
		}},
		"inactive": {nil, func(row []float64, rng *rand.Rand) float64 {
			if rng.IntN(2) == 0 {
				row[0] = math.NaN()
				return 2
			}
			return row[0]
		}},
	} {
		x, y := table(1500, 1, c.f)
		forest := surrogate.Fit(x, y, surrogate.Settings{Categories: c.categories})
		x, y = table(200, 2, c.f)
		if got := squaredError(forest, x, y); got > 0.003 {
			t.Errorf("%s: squared error %g on fresh rows", name, got)
		}
	}
}

func TestOutOfBagErrorMatchesErrorOnFreshRows(t *testing.T) {
	noisy := func(row []float64, rng *rand.Rand) float64 { return row[0] + 0.3*rng.NormFloat64() }
	x, y := table(1000, 1, noisy)
	forest := surrogate.Fit(x, y, surrogate.Settings{Trees: 64})
	x, y = table(2000, 2, noisy)
	if ratio := forest.OutOfBagError() / squaredError(forest, x, y); math.Abs(ratio-1) > 0.15 {
		t.Errorf("out-of-bag error is %.2f of the true error", ratio)
	}
}

func TestSpreadIsLargestWhereRowsAreMissing(t *testing.T) {
	x, y := table(200, 1, func(row []float64, _ *rand.Rand) float64 {
		side := math.Round(row[0])
		row[0] = 0.2*row[0] + 0.8*side
		return side
	})
	forest := surrogate.Fit(x, y, surrogate.Settings{})
	_, known := forest.Predict([]float64{0.05, 0.5})
	_, gap := forest.Predict([]float64{0.5, 0.5})
	if known > 0.2 || gap < 0.4 {
		t.Errorf("spread is %g among the rows and %g in the gap", known, gap)
	}
}

func TestWeightsDecideBetweenEqualRows(t *testing.T) {
	var x [][]float64
	var y, weights []float64
	for range 200 {
		x, y, weights = append(x, []float64{0}, []float64{0}), append(y, 0, 1), append(weights, 1, 9)
	}
	if mean, _ := surrogate.Fit(x, y, surrogate.Settings{Weights: weights}).Predict(x[0]); math.Abs(mean-0.9) > 0.02 {
		t.Errorf("mean = %g, want 0.9", mean)
	}
}

func TestOneRowIsEnough(t *testing.T) {
	forest := surrogate.Fit([][]float64{{1}}, []float64{7}, surrogate.Settings{})
	if mean, spread := forest.Predict([]float64{0}); mean != 7 || spread != 0 || !math.IsNaN(forest.OutOfBagError()) {
		t.Errorf("got %g ± %g, out-of-bag error %g", mean, spread, forest.OutOfBagError())
	}
}
