package regression

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Function gives a score for every configuration. Lower is better, and the
// scores of the runs so far have a spread of about 1.
type Function struct {
	trend           trend
	kernel          kernel
	slopes, heights []float64 // the weights of the trend's columns and the kernel's centres
}

func (m *Posterior) function(weights []float64) Function {
	heights := slices.Clone(weights[len(m.trend.columns):])
	m.kernel.factor.Colour(heights)
	return Function{m.trend, m.kernel, weights[:len(m.trend.columns)], heights}
}

// At returns the score of an encoded configuration.
func (s *Function) At(x []float64) float64 {
	return s.trend.sum(x, s.slopes) + s.kernel.sum(x, s.heights)
}

// Mean implements [surrogate.Posterior].
func (m *Posterior) Mean(x []float64) float64 { return m.mean.At(x) }

// Draw returns one function of those that the runs leave plausible. The temperature
// multiplies its distance from the mean.
func (m *Posterior) Draw(rng *rand.Rand, temperature float64) *Function {
	if temperature == 0 || m.weights == nil {
		return &m.mean
	}
	weights := make([]float64, len(m.weights))
	for i := range weights {
		weights[i] = temperature * rng.NormFloat64()
	}
	m.factor.Colour(weights)
	floats.Add(weights, m.weights)
	drawn := m.function(weights)
	return &drawn
}

// StdDev implements [surrogate.Posterior].
func (m *Posterior) StdDev(x, from []float64) float64 {
	if m.weights == nil || slices.EqualFunc(x, from, same) {
		return 0
	}
	a, b := make([]float64, len(m.weights)), make([]float64, len(m.weights))
	unexplained := m.describe(a, x, nil) + m.describe(b, from, nil)
	floats.Sub(a, b)
	m.factor.Whiten(a)
	return math.Sqrt(floats.Dot(a, a) + unexplained*m.variances[kernelTerm])
}

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

// describe fills row with the regression's inputs for x, and returns the share
// of the Gaussian process's variance at x that they leave out.
func (m *Posterior) describe(row, x, features []float64) (unexplained float64) {
	m.trend.describe(row, x, features)
	return m.kernel.describe(row[len(m.trend.columns):], x)
}
