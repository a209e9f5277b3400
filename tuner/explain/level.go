package explain

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

// A difficulty is the way in which instances differ: by an amount or by a factor.
type difficulty struct {
	add, remove func(y, level float64) float64
	// estimate returns an instance's level, given what its runs would cost on any other.
	estimate func(y, expected []float64) float64
}

var (
	byAmount = difficulty{
		add:    func(y, level float64) float64 { return y + level },
		remove: func(y, level float64) float64 { return y - level },
		estimate: func(y, expected []float64) float64 {
			return stats.Quantile(floats.SubTo(make([]float64, len(y)), y, expected), 0.5)
		},
	}
	byFactor = difficulty{
		add:    func(y, level float64) float64 { return y * level },
		remove: func(y, level float64) float64 { return y / level },
		estimate: func(y, expected []float64) float64 {
			return stats.Quantile(floats.DivTo(make([]float64, len(y)), y, expected), 0.5)
		},
	}
)

// level turns each observation into what it would have been on an average
// instance, and run to its end. Unlike the search's scores, this gives no
// instance a spread of its own: one that met only good settings would be stretched.
func (o *observations) level(seed uint64) {
	if o.instances == 1 && !slices.Contains(o.capped, true) {
		return
	}
	x, categories := o.screened()
	settings := surrogate.Settings{Categories: categories, Trees: min(max(12000/len(o.y), 2), 12), LeafSize: 4, Seed: seed}
	levelled, miss := o.levelled(byAmount, x, settings)
	const tiny = 1e-100 // quotients of larger numbers have finite squares
	if oneSign := slices.Min(o.y) > tiny || slices.Max(o.y) < -tiny; oneSign && !o.isLog() && o.instances > 1 {
		// A factor fits the crowd of good runs as well as an amount, so it must win clearly.
		if other, otherMiss := o.levelled(byFactor, x, settings); otherMiss < miss/2 {
			levelled = other
		}
	}
	o.y = levelled
}

// screened returns the observations in the few columns that tell most.
func (o *observations) screened() (x [][]float64, categories []int) {
	const mostColumns = 24
	if len(o.categories) <= mostColumns {
		return o.x, o.categories
	}
	rough := floats.SubTo(make([]float64, len(o.y)), o.y, stats.Pick(o.levels(byAmount, o.y, make([]float64, len(o.y))), o.instance))
	columns := stats.Screen(o.x, rough, o.categories, mostColumns)
	return stats.Map(o.x, func(row []float64) []float64 { return stats.Pick(row, columns) }), stats.Pick(o.categories, columns)
}

// levelled estimates the instances' levels and the settings' costs in turn,
// because the search gave early instances worse settings than late ones. It
// also returns the mean squared error of the two together.
func (o *observations) levelled(d difficulty, x [][]float64, settings surrogate.Settings) (levelled []float64, miss float64) {
	const rounds = 3
	y, expected := slices.Clone(o.y), slices.Repeat([]float64{1}, len(o.y))
	levels := o.levels(d, y, expected)
	levelled, misses := make([]float64, len(y)), make([]float64, len(y))
	for range rounds {
		for i := range y {
			levelled[i] = d.remove(y[i], levels[o.instance[i]])
		}
		forest := surrogate.Fit(x, levelled, settings)
		for i, row := range x {
			expected[i], _ = forest.Predict(row)
		}
		levels = o.levels(d, y, expected)
		for i := range y {
			misses[i] = y[i] - d.add(expected[i], levels[o.instance[i]])
		}
		miss = floats.Dot(misses, misses) / float64(len(y))
		for i, capped := range o.capped {
			if capped {
				y[i] = meanAbove(o.y[i], y[i]-misses[i], math.Sqrt(miss))
			}
		}
	}
	average := stat.Mean(levels, nil)
	for i := range y {
		levelled[i] = d.add(d.remove(y[i], levels[o.instance[i]]), average)
	}
	return levelled, miss
}

func (o *observations) levels(d difficulty, y, expected []float64) []float64 {
	ys, expecteds := make([][]float64, o.instances), make([][]float64, o.instances)
	for i, instance := range o.instance {
		ys[instance], expecteds[instance] = append(ys[instance], y[i]), append(expecteds[instance], expected[i])
	}
	levels := make([]float64, o.instances)
	for instance := range levels {
		levels[instance] = d.estimate(ys[instance], expecteds[instance])
	}
	return levels
}

// meanAbove returns the mean of a normal variable that is known to exceed a bound.
func meanAbove(bound, mean, deviation float64) float64 {
	z := (bound - mean) / deviation
	if !(math.Abs(z) < 6) {
		return max(bound, mean)
	}
	return mean + deviation*distuv.UnitNormal.Prob(z)/distuv.UnitNormal.Survival(z)
}
