package explain

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

// level turns each observation into what it would have been on an average
// instance, and run to its end. Instances differ by an amount or by a factor.
func (o *observations) level(seed uint64) {
	if o.instances == 1 && !slices.Contains(o.capped, true) {
		return
	}
	levelled, misses := o.levelled(o.y, seed)
	const tiny = 1e-100 // quotients of larger numbers have finite squares
	if oneSign := slices.Min(o.y) > tiny || slices.Max(o.y) < -tiny; oneSign && !o.isLog() && o.instances > 1 {
		sign := math.Copysign(1, o.y[0])
		logs := stats.Map(o.y, func(y float64) float64 { return sign * math.Log(sign*y) })
		other, otherMisses := o.levelled(logs, seed)
		factors := make([]float64, o.instances)
		for i, y := range o.y {
			other[i], otherMisses[i] = sign*math.Exp(sign*other[i]), y*math.Expm1(-sign*otherMisses[i])
			if !o.capped[i] {
				factors[o.instance[i]] = y / other[i]
			}
		}
		// A factor fits the crowd of good runs as well as an amount, so it must win clearly.
		if 2*floats.Dot(otherMisses, otherMisses) < floats.Dot(misses, misses) {
			levelled = floats.ScaleTo(other, max(stat.Mean(factors, nil), 1), other)
		}
	}
	o.y = levelled
}

// levelled lets a forest and the normalisation take turns, because the search gave
// early instances worse settings than late ones. It also returns the forest's errors.
func (o *observations) levelled(y []float64, seed uint64) (levelled, misses []float64) {
	const turns, mostColumns = 3, 24
	runs := make([]normalise.Run, len(y))
	for i := range runs {
		runs[i] = normalise.Run{Instance: o.instance[i], Cost: y[i], Capped: o.capped[i]}
	}
	sample, method, expected := normalise.NewSample(runs), normalise.Method{OneScale: true}, make([]float64, len(y))
	scores := sample.Scores(method, expected, 1)
	x, settings := o.x, surrogate.Settings{Categories: o.categories, Trees: min(max(12000/len(y), 2), 12), LeafSize: 4, Seed: seed}
	if len(o.categories) > mostColumns {
		columns := stats.Screen(x, scores.Y, o.categories, mostColumns)
		x, settings.Categories = stats.Map(x, func(row []float64) []float64 { return stats.Pick(row, columns) }), stats.Pick(o.categories, columns)
	}
	for range turns {
		forest := surrogate.Fit(x, scores.Y, settings)
		for i, row := range x {
			expected[i], _ = forest.Predict(row)
		}
		scores = sample.Scores(method, expected, stats.Square(floats.Distance(scores.Y, expected, 2))/float64(len(y)))
	}
	origin, unit := scores.Cost(0), scores.Cost(1)-scores.Cost(0)
	for i, score := range scores.Y {
		levelled, misses = append(levelled, origin+unit*score), append(misses, unit*(score-expected[i]))
	}
	return levelled, misses
}
