package model

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Surface gives a score for every configuration. Lower is better, and the
// scores of the runs so far have a spread of about 1.
type Surface struct {
	trend           trend
	kernel          kernel
	slopes, heights []float64 // the weights of the trend's columns and the kernel's centres
}

func (m *Model) surface(weights []float64) Surface {
	heights := slices.Clone(weights[len(m.trend.columns):])
	m.kernel.factor.solveTransposed(heights)
	return Surface{m.trend, m.kernel, weights[:len(m.trend.columns)], heights}
}

// At returns the score of an encoded configuration.
func (s *Surface) At(x []float64) float64 {
	return s.trend.sum(x, s.slopes) + s.kernel.sum(x, s.heights)
}

// Mean returns the expected scores.
func (m *Model) Mean() *Surface { return &m.mean }

// Draw returns one surface of those that the runs leave plausible. Boldness
// multiplies its distance from the mean.
func (m *Model) Draw(rng *rand.Rand, boldness float64) *Surface {
	weights := make([]float64, len(m.weights))
	for i := range weights {
		weights[i] = boldness * rng.NormFloat64()
	}
	m.factor.solveTransposed(weights)
	floats.Add(weights, m.weights)
	drawn := m.surface(weights)
	return &drawn
}

// Doubt returns the standard deviation of the difference in score between x and from.
func (m *Model) Doubt(x, from []float64) float64 {
	if slices.EqualFunc(x, from, same) {
		return 0
	}
	a, b := make([]float64, len(m.weights)), make([]float64, len(m.weights))
	unexplained := m.describe(a, x, nil) + m.describe(b, from, nil)
	floats.Sub(a, b)
	m.factor.solve(a)
	return math.Sqrt(floats.Dot(a, a) + unexplained*m.variances[kernelTerm])
}

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

// describe fills row with the regression's inputs for x, and returns the share
// of the Gaussian process's variance at x that they leave out.
func (m *Model) describe(row, x, traits []float64) (unexplained float64) {
	m.trend.describe(row, x, traits)
	return m.kernel.describe(row[len(m.trend.columns):], x)
}

// Ready reports whether any run has given a cost to learn from.
func (m *Model) Ready() bool { return len(m.scales) > 0 }

// Noise returns the typical error in predicting one run of a good configuration.
func (m *Model) Noise() float64 { return math.Sqrt(m.noise.typical) }

// Residual returns how much worse than predicted the i-th run scored.
// It is 0 for a run that the model has not seen or could not use.
func (m *Model) Residual(i int) float64 {
	if i >= len(m.residual) {
		return 0
	}
	return m.residual[i]
}

// Heft returns the logarithm of an instance's weight in the mean cost, against
// the median instance's. It is 0 for one that the model has not seen.
func (m *Model) Heft(instance int) float64 { return m.heft[instance] }

// Skew returns how many times larger a configuration's mean cost is than its
// typical one, which is what scores describe.
func (m *Model) Skew() (mean float64) {
	for _, s := range m.scales {
		mean += math.Exp(s.skew) / float64(len(m.scales))
	}
	return mean
}

// Cost turns a score into a typical cost on each instance seen, within the
// costs seen there, and returns their mean.
func (m *Model) Cost(score float64) (mean float64) {
	for _, s := range m.scales {
		mean += s.cost(score) / float64(len(m.scales))
	}
	return mean
}
