package surrogate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
)

// A square holds a number for each two levels of a column, and zeros for the absent level.
type square struct {
	side   int
	values []float64
}

func newSquare(levels int) square {
	return square{levels + 1, make([]float64, (levels+1)*(levels+1))}
}

func (s square) row(level uint8) []float64 { return s.values[int(level)*s.side:][:s.side] }

// shapesOf returns the covariances of the kinds of effect that a column may have.
func shapesOf(a axis, weights []float64) (shapes []square) {
	kinds := []func(x, y float64) float64{bend, wave, kink, lowCliff, highCliff, jump}
	if len(a.values) < 2 {
		return nil
	} else if a.categorical || len(a.values) == 2 {
		kinds = append(kinds[:0], apart)
	}
	return stats.Map(kinds, func(covariance func(x, y float64) float64) square { return centred(a, weights, covariance) })
}

func bend(x, y float64) float64 { return math.Exp(-(x - y) * (x - y)) }

// wave is Matérn's covariance of order 5/2.
func wave(x, y float64) float64 {
	d := 6 * math.Abs(x-y)
	return (1 + d + d*d/3) * math.Exp(-d)
}

func kink(x, y float64) float64 { return math.Exp(-3 * math.Abs(x-y)) }

// lowCliff and highCliff are for a sharp change near a bound, and jump for one
// exactly there, where a parameter often switches something off. Without them
// the whole range would have to be taken as jagged.
func lowCliff(x, y float64) float64  { return math.Exp(-60 * max(x, y)) }
func highCliff(x, y float64) float64 { return lowCliff(1-x, 1-y) }
func jump(x, y float64) float64      { return apart(x, y) * max(apart(x, 0), apart(x, 1)) }

func apart(x, y float64) float64 {
	if x == y {
		return 1
	}
	return 0
}

// centred tabulates a covariance, changed so that its functions have mean 0
// and expected variance 1 under the weights.
func centred(a axis, weights []float64, covariance func(x, y float64) float64) square {
	const least = 0.005 // for a shape that lies where there is next to no weight
	n := len(a.values)
	s, means := newSquare(n), make([]float64, n)
	var diagonal float64
	for i, x := range a.values {
		row := s.row(uint8(i))
		for k, y := range a.values {
			row[k] = covariance(x, y)
		}
		means[i] = floats.Dot(weights, row[:n])
		diagonal += weights[i] * row[i]
	}
	mean := floats.Dot(weights, means)
	for i := range n {
		row := s.row(uint8(i))
		for k := range n {
			row[k] = (row[k] - means[i] - means[k] + mean) / max(diagonal-mean, least)
		}
	}
	return s
}

// A variance is a hyperparameter. It ascends the likelihood by Rprop, which
// needs only the sign of the slope and so copes with any scale.
type variance struct {
	value       float64
	step, slope float64 // the last ones, of the logarithm
}

const negligible = 1e-6

func newVariance(value float64) variance { return variance{value: value, step: 0.7} }

func (v *variance) ascend(slope float64) {
	switch {
	case slope*v.slope > 0:
		v.step = min(1.3*v.step, 1.5)
	case slope*v.slope < 0:
		v.step, slope = v.step/2, 0
	}
	if v.slope = slope; slope != 0 {
		v.value = min(max(v.value*math.Exp(math.Copysign(v.step, slope)), negligible), 1e3)
	}
}

// A mix is the covariance that one column contributes: a weighted sum of shapes.
type mix struct {
	column  int
	shapes  []square
	weights []variance
	square
}

func newMix(column int, shapes []square, variance float64) *mix {
	m := &mix{column: column, shapes: shapes, square: newSquare(shapes[0].side - 1)}
	for i := range shapes {
		m.weights = append(m.weights, newVariance(variance/math.Pow(4, float64(min(i, 3)))))
	}
	m.tabulate()
	return m
}

func (m *mix) tabulate() {
	clear(m.values)
	for i, shape := range m.shapes {
		floats.AddScaled(m.values, m.weights[i].value, shape.values)
	}
}

// ascend takes a step, given the slope of the likelihood in each entry of the mix.
// A weight grows only on evidence of more than sparsity nats for each factor of e.
func (m *mix) ascend(slopes square, sparsity float64) {
	for i, shape := range m.shapes {
		w := &m.weights[i]
		w.ascend(w.value*floats.Dot(slopes.values, shape.values) - sparsity*w.value/(w.value+10*negligible))
	}
	m.tabulate()
}

func (m *mix) isNegligible() bool {
	return !slices.ContainsFunc(m.weights, func(w variance) bool { return w.value > negligible })
}
