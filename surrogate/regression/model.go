// Package regression is the smooth surrogate. A score is an offset for its
// instance and seed, plus a trend, plus a Gaussian process, plus noise, all in
// one Bayesian linear regression. docs/method.md gives the reasons.
package regression

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/surrogate/internal/gp"
)

// biasShare is the share of a feature's effect that counts as noise. Where
// instances disagree, the fit then follows those that decide the mean cost.
const biasShare = 0.3

// negligibleNoise is the share of the noise below which the Gaussian process needs no more centres.
const negligibleNoise = 0.03

type space struct {
	categories []int
	defaults   []float64
}

// A Posterior is a [surrogate.Posterior]. Each starts from the one before, so
// that a refit needs only one step of every estimate that takes iteration.
type Posterior struct {
	space     space
	trend     trend
	kernel    kernel
	variances map[term]float64 // the prior variance of each term's weights
	noise     noise
	factor    gp.Cholesky // of the posterior precision of the weights
	weights   []float64
	mean      Function

	bias        map[int]float64 // by run: what the features of its instance add to its score
	diagnostics surrogate.Diagnostics
}

// New returns the regression that has seen no run. It takes each parameter's
// number of categories, 0 for a number, and the encoded default setting.
func New(categories []int, defaults []float64) *Posterior {
	return &Posterior{space: space{categories, defaults}, kernel: kernel{categories: categories}, noise: noise{floor: 0.3, slope: 0.01, seeds: 0.1}}
}

// Fit improves every estimate once, each given the others. It returns a *Posterior.
func (m *Posterior) Fit(d surrogate.Data) surrogate.Posterior {
	bias := make([]float64, len(d.Y))
	for i, id := range d.ID {
		bias[i] = m.bias[id]
	}
	next := &Posterior{space: m.space, bias: make(map[int]float64, len(d.Y))}
	relevance, plain := m.relevance(), m.noise.variances(d)
	next.trend = newTrend(m.space, d, relevance)
	amplitude := m.variance(kernelTerm, kernelPrior)
	next.kernel = m.kernel.refit(d, floats.SubTo(make([]float64, len(bias)), d.Y, bias), plain, relevance, negligibleNoise*m.noise.floor/amplitude)

	r := newDesign(d, next)
	for i := range r.variance {
		r.variance[i] = plain[i]*m.noise.inflationOf(d.ID[i]) + amplitude*r.unexplained[i] + stats.Square(biasShare*bias[i])
	}
	r.centre(d, m.noise.seeds)
	next.solve(r.normalEquations(), m)
	next.mean = next.function(next.weights)
	next.noise, next.diagnostics = m.noise.refit(d, r, plain, r.residuals(next.weights, next.factor))
	for _, instance := range d.Instances {
		for _, i := range instance.Rows {
			next.bias[d.ID[i]] = next.trend.bias(d.X[i], instance.Features, next.weights)
		}
	}
	if sum := floats.Sum(next.weights) + next.diagnostics.Noise; math.IsNaN(sum - sum) {
		next = New(m.space.categories, m.space.defaults) // start afresh rather than hand a numerical failure on
		next.diagnostics = surrogate.Diagnostics{Fitted: make([]float64, len(d.Y)), Noise: 1, LogDensity: math.Inf(-1)}
	}
	return next
}

// Diagnostics implements [surrogate.Posterior].
func (m *Posterior) Diagnostics() surrogate.Diagnostics { return m.diagnostics }
