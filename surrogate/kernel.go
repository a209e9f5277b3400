package surrogate

import (
	"math"

	"gonum.org/v1/gonum/floats"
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

// shapesOf returns the covariances of the kinds of effect that a column may
// have: for a number a broad bend, a wave or a dip, and a kink or a step.
func shapesOf(a axis, weights []float64) []square {
	if len(a.values) < 2 {
		return nil
	}
	if a.categorical || len(a.values) == 2 {
		return []square{centred(a, weights, func(d float64) float64 { return 1 - math.Ceil(min(d, 1)) })}
	}
	return []square{
		centred(a, weights, func(d float64) float64 { return math.Exp(-d * d) }),
		centred(a, weights, func(d float64) float64 { return (1 + 6*d + 12*d*d) * math.Exp(-6*d) }),
		centred(a, weights, func(d float64) float64 { return math.Exp(-3 * d) }),
	}
}

// centred tabulates a covariance, changed so that its functions have mean 0
// and expected variance 1 under the weights.
func centred(a axis, weights []float64, covariance func(distance float64) float64) square {
	n := len(a.values)
	s, means := newSquare(n), make([]float64, n)
	for i, from := range a.values {
		row := s.row(uint8(i))
		for k, to := range a.values {
			row[k] = covariance(math.Abs(from - to))
		}
		means[i] = floats.Dot(weights, row[:n])
	}
	mean := floats.Dot(weights, means)
	for i := range n {
		row := s.row(uint8(i))
		for k := range n {
			row[k] = (row[k] - means[i] - means[k] + mean) / (covariance(0) - mean)
		}
	}
	return s
}

// A variance is a hyperparameter. It climbs the likelihood by Rprop, which
// needs only the sign of the slope and so copes with any scale.
type variance struct {
	value       float64
	step, slope float64 // the last ones, of the logarithm
}

const negligible = 1e-6

func newVariance(value float64) variance { return variance{value: value, step: 0.7} }

func (v *variance) climb(slope float64) {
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
	for range shapes {
		m.weights = append(m.weights, newVariance(variance))
		variance /= 4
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

// climb takes a step, given the slope of the likelihood in each entry of the mix.
// A weight grows only on evidence of more than sparsity nats for each factor of e.
func (m *mix) climb(slopes square, sparsity float64) {
	for i, shape := range m.shapes {
		w := &m.weights[i]
		w.climb(w.value*floats.Dot(slopes.values, shape.values) - sparsity*w.value/(w.value+10*negligible))
	}
	m.tabulate()
}

func (m *mix) isNegligible() bool {
	for _, w := range m.weights {
		if w.value > negligible {
			return false
		}
	}
	return true
}
