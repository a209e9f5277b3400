package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

// A run is an outlier when it is this many deviations of the noise from its
// prediction, and this many scores, whose spread is 1.
const outlierDeviations, outlierScores = 4, 1

// fitTails learns where outliers strike, and how much they add to the mean.
func (f *Fit) fitTails(d data) {
	h := d.of
	if h.IsExact() {
		return // there each cost is the mean
	}
	fitted := f.lead().Diagnostics().Fitted
	expected := slices.Clone(fitted)
	sizes, residuals := make([]float64, len(d.ID)), floats.SubTo(make([]float64, len(d.ID)), f.Y, fitted)
	loneTimeOut := make([]bool, len(d.ID)) // where most runs with the same seed finished
	for _, rows := range slices.Concat(d.BySeed...) {
		timeOuts := slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return !f.AtCeiling(d.Runs[i].Cost) })
		for _, i := range timeOuts {
			loneTimeOut[i] = 2*len(timeOuts) <= len(rows)
		}
		offset := stats.Quantile(append(stats.Pick(residuals, rows), 0), 0.5) // which the outliers do not move
		for _, i := range rows {
			expected[i], residuals[i] = expected[i]+offset, residuals[i]-offset
			sizes[i] = math.Abs(residuals[i])
		}
	}
	const medianToDeviation = 1.48
	outlier := max(outlierDeviations*medianToDeviation*stats.Quantile(sizes, 0.5), outlierScores)
	excess := f.RealExcess(d.Sample, slices.Min(fitted))
	f.Curve, f.disasters = normalise.NewCurve(f.Y, excess), map[int]float64{}
	for _, sign := range []float64{1, -1} {
		surplus := make([]float64, len(d.ID))
		for i, residual := range residuals {
			strikes := sign*residual > outlier && (sign > 0 || !f.logs) || sign > 0 && loneTimeOut[i]
			if strikes && !d.Runs[i].Capped && !d.Runs[i].Auxiliary {
				surplus[i] = sign * max(sign*(excess[i]-f.ExcessAt(expected[i])), 0)
			}
			if surplus[i] > 0 {
				f.disasters[d.ID[i]] = surplus[i]
			}
		}
		if floats.Sum(surplus) != 0 {
			f.tails = append(f.tails, surrogate.FitRare(d.X, surplus, surrogate.Settings{Categories: h.Categories, Seed: h.Seed + uint64(f.seen)}))
		}
	}
}

func (f *Fit) surplus(x []float64) (sum float64) {
	for _, tail := range f.tails {
		amount, _ := tail.Predict(x)
		sum += amount
	}
	return sum
}
