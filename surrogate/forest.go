// Package surrogate holds the models of cost: numbers in, numbers out. The
// random forest is here, and the smooth model is in package regression.
//
// An input is a row with one number per column. A categorical column holds
// the index of its category, and NaN marks a value that is inactive.
package surrogate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Settings shape a forest. The zero value works.
type Settings struct {
	// Categories gives each column's number of categories, 0 for a number.
	// Nil means that all columns are numbers.
	Categories []int
	// Weights gives each row's positive weight. Nil means equal weights.
	Weights []float64
	// Trees is the number of trees, 32 if zero.
	Trees int
	// LeafSize is the fewest distinct rows that a leaf may hold, 1 if zero.
	LeafSize int
	// Seed decides the samples and the splits.
	Seed uint64
}

// A Forest is a fitted model. It is safe for concurrent use.
type Forest struct {
	trees      []tree
	categories []int // one per column
	outOfBag   float64
}

// Fit grows a forest that predicts the finite values y from the rows x.
// Each tree sees a bootstrap sample, and takes at each node the best of a few
// random splits. Fit panics if there are no rows, or not one value for each.
func Fit(x [][]float64, y []float64, settings Settings) *Forest {
	if len(x) == 0 || len(x) != len(y) {
		panic("surrogate: Fit needs at least one row, and one value per row")
	}
	forest := &Forest{categories: make([]int, len(x[0]))}
	copy(forest.categories, settings.Categories)
	weights := settings.Weights
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(y))
	}
	grower := newGrower(x, y, forest.categories, max(settings.LeafSize, 1))
	sums, votes := make([]float64, len(y)), make([]float64, len(y))
	for t := range cmp.Or(max(settings.Trees, 0), 32) {
		rng := rand.New(rand.NewPCG(settings.Seed, uint64(t)))
		clear(grower.weights)
		for range y {
			i := rng.IntN(len(y))
			grower.weights[i] += weights[i]
		}
		grown := grower.grow(rng)
		forest.trees = append(forest.trees, grown)
		for i, weight := range grower.weights {
			if weight == 0 {
				sums[i] += grown.predict(x[i])
				votes[i]++
			}
		}
	}
	var squares, total float64
	for i, n := range votes {
		if n > 0 {
			miss := sums[i]/n - y[i]
			squares += weights[i] * miss * miss
			total += weights[i]
		}
	}
	forest.outOfBag = squares / total
	return forest
}

// Predict returns the mean and the standard deviation of the trees' predictions.
func (f *Forest) Predict(x []float64) (mean, spread float64) {
	var squares float64
	for i, t := range f.trees {
		value := t.predict(x)
		step := value - mean
		mean += step / float64(i+1)
		squares += step * (value - mean)
	}
	return mean, math.Sqrt(squares / float64(len(f.trees)))
}

// OutOfBagError returns the weighted mean squared error of predicting each row
// from the trees that never saw it. It is NaN if every tree saw every row.
func (f *Forest) OutOfBagError() float64 { return f.outOfBag }
