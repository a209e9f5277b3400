package normalise

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
)

const (
	// logShift, as a share of an instance's lower quartile, is added before
	// taking logs: a cost of zero is then legal, and a lucky run no outlier.
	logShift = 0.2
	// fence is the distance from the median, in widths of the better half,
	// beyond which costs are squeezed.
	fence = 5
)

// A Method says what is done to costs before instances are aligned.
type Method struct {
	Logs   bool // take logarithms; no cost may be negative
	Robust bool // draw outliers in
	// OneScale gives instances an offset each, by medians, and no spread of their
	// own, which would stretch one that met only good settings.
	OneScale bool
}

// Scores are a sample's costs in a unit that suits all instances. Their variance is about 1.
type Scores struct {
	Y        []float64
	Excess   []float64 // how far a run's configuration seems to be from the best
	Imputed  []float64 // the variance of what a cap hid
	Jacobian float64   // Σ log dscore/dcost

	scales   []scale // per instance
	oneScale bool
	ceiling  ceiling
	outlying []bool // per run: whether it was drawn in
}

// Scores judges each instance's offset and scale against guess, an earlier
// model's predictions, which have that mean squared error. They may all be 0.
// Guesses are needed because a search gives late instances better settings.
func (d *Sample) Scores(method Method, guess []float64, mse float64) Scores {
	n := len(d.Runs)
	s := Scores{Excess: make([]float64, n), Imputed: make([]float64, n), outlying: make([]bool, n), oneScale: method.OneScale, ceiling: noCeiling}
	if method.Robust {
		s.ceiling = d.ceiling()
		d = d.under(s.ceiling)
	}
	s.Y = d.quarters()
	guess, mse = slices.Clone(guess), cmp.Or(mse, 1)
	if s.warp(d, method.Logs); method.Robust {
		s.squeeze(d)
	}
	s.toUnitRange(d)
	if method.OneScale {
		s.standardise(d, nil)
	} else {
		s.divide(d, commonScales(d, s, guess, mse))
		s.divide(d, restraints(d, s, guess, mse))
	}
	if d.Capped {
		s.uncap(d, guess, mse)
	}
	if !method.OneScale {
		s.standardise(d, guess)
	}
	s.Align(d, guess)
	best := slices.Min(guess)
	for k, members := range d.ByInstance {
		for _, i := range members {
			s.Excess[i] = max(min(s.Y[i]+3*math.Sqrt(mse), guess[i])-best, 0)
		}
		s.scales[k].weigh(stats.Pick(d.Runs, members), stats.Pick(guess, members), best)
	}
	return s
}

// standardise gives the scores a variance of 1 within instances, and rescales guess alike.
func (s *Scores) standardise(d *Sample, guess []float64) {
	if squares, freedom := scatter(s.Y, d.ByInstance...); squares > 0 {
		spread := math.Sqrt(squares / freedom)
		s.divide(d, slices.Repeat([]float64{spread}, len(d.ByInstance)))
		floats.Scale(1/spread, guess)
		floats.Scale(1/stats.Square(spread), s.Imputed)
	}
}

// Align shifts each instance's scores to the predictions for it.
func (s *Scores) Align(d *Sample, predicted []float64) {
	for k, members := range d.ByInstance {
		offset := stats.MeanOf(s.Y, members) - stats.MeanOf(predicted, members)
		if s.oneScale {
			offset = stats.Quantile(floats.SubTo(make([]float64, len(members)), stats.Pick(s.Y, members), stats.Pick(predicted, members)), 0.5)
		}
		s.scales[k].origin += offset * s.scales[k].unit
		for _, i := range members {
			s.Y[i] -= offset
		}
	}
}

// warp starts the scales, and takes logarithms if asked to.
func (s *Scores) warp(d *Sample, logs bool) {
	for _, members := range d.ByInstance {
		quarters := stats.Pick(s.Y, members)
		own := scale{unit: 1, auxiliary: d.Runs[members[0]].Auxiliary, logs: logs, least: 4 * slices.Min(quarters), most: 4 * slices.Max(quarters)}
		if logs {
			positive := slices.DeleteFunc(quarters, func(v float64) bool { return v <= 0 })
			slices.Sort(positive)
			own.shift = 1e-300
			if len(positive) > 0 {
				own.shift += logShift * positive[len(positive)/4]
			}
			for _, i := range members {
				s.Y[i] = math.Log(s.Y[i] + own.shift)
				s.Jacobian -= s.Y[i]
			}
		}
		s.scales = append(s.scales, own)
	}
}

// squeeze draws outliers in, keeping their order.
func (s *Scores) squeeze(d *Sample) {
	for k, b := range d.bulks(s.Y) {
		s.scales[k].bulk = b
		for _, i := range d.ByInstance[k] {
			var logSlope float64
			s.Y[i], logSlope = b.squeeze(s.Y[i])
			s.Jacobian, s.outlying[i] = s.Jacobian+logSlope, logSlope != 0
		}
	}
}

func (b bulk) squeeze(v float64) (drawnIn, logSlope float64) {
	beyond := math.Abs(v-b.median) - fence*b.width
	if beyond <= 0 || b.width <= 0 {
		return v, 0
	}
	drawn := math.Log(b.width+beyond) - math.Log(b.width)
	return b.median + math.Copysign(b.width*(fence+drawn), v-b.median), -drawn
}

// toUnitRange maps each instance's values onto [0, 1], where squares are safe.
func (s *Scores) toUnitRange(d *Sample) {
	ranges := make([]float64, len(d.ByInstance))
	for k, members := range d.ByInstance {
		low := slices.Min(stats.Pick(s.Y, members))
		for _, i := range members {
			s.Y[i] -= low
			ranges[k] = max(ranges[k], s.Y[i])
		}
		s.scales[k].origin = low
	}
	if s.oneScale {
		ranges = slices.Repeat([]float64{slices.Max(ranges)}, len(ranges))
	}
	s.divide(d, stats.Map(ranges, func(r float64) float64 { return cmp.Or(r, 1) }))
}

func (s *Scores) divide(d *Sample, by []float64) {
	for k, members := range d.ByInstance {
		for _, i := range members {
			s.Y[i] /= by[k]
		}
		s.scales[k].unit *= by[k]
		s.Jacobian -= float64(len(members)) * math.Log(by[k])
	}
}
