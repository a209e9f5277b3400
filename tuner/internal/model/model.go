// Package model learns from runs how good each configuration is.
//
// Costs become scores, which are alike on all instances. A score is modelled
// as an offset for its instance and seed, plus a trend, plus a Gaussian
// process, plus noise, all in one Bayesian linear regression. A random forest
// learns where runs fail. docs/method.md gives the reasons.
package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/surrogate"
)

// A Run is one result.
type Run struct {
	X               []float64 // the encoded configuration
	Instance, Visit int       // runs that agree in both had the same seed
	Cost            float64
	Capped          bool // Cost is a lower bound
	Failed          bool // Cost means nothing
}

// Setup is what is known before any run.
type Setup struct {
	Categories []int       // per parameter: its number of categories, 0 for a number
	Default    []float64   // the encoded default
	Traits     [][]float64 // per instance, from [Traits]; may be nil
	Seed       uint64
}

// A Model is an immutable fit. Each starts from the one before, so that a
// refit needs only one step of every estimate that takes iteration.
type Model struct {
	setup Setup
	runs  int  // fitted so far
	logs  bool // scores are made from the logarithms of the costs

	trend     trend
	kernel    kernel
	variances map[term]float64 // the prior variance of each term's weights
	noise     noise
	factor    triangle // of the posterior precision of the weights
	weights   []float64
	mean      Surface
	hazard    *surrogate.Forest // nil if failures are absent or unpredictable

	scales   []scale         // per instance that has a usable run
	heft     map[int]float64 // by instance
	fitted   []float64       // per run: the prediction, NaN if the run is not usable
	bias     []float64       // per run: what the traits of its instance add to that
	residual []float64       // per run: its score less the prediction
	evidence float64         // log density of the costs, each predicted from the others
}

// New returns the model that has seen no run.
func New(setup Setup) *Model {
	return &Model{setup: setup, logs: true, kernel: kernel{categories: setup.Categories}, noise: noise{floor: 0.3, slope: 0.01, seeds: 0.1}}
}

// Refit returns the model of runs, which must begin with those that m has seen.
func (m *Model) Refit(runs []Run) *Model {
	d := newData(runs)
	next := New(m.setup)
	if len(d.runs) > 0 {
		next = m.inBestWarp(d)
	}
	if sum := floats.Sum(next.weights) + next.noise.typical; math.IsNaN(sum - sum) {
		next = New(m.setup) // start afresh rather than hand a numerical failure on
	}
	next.runs = len(runs)
	next.hazard = fitHazard(runs, d, m.setup)
	return next
}

// inBestWarp fits the costs or their logarithms. The choice is open again
// each time that the runs have doubled.
func (m *Model) inBestWarp(d *data) *Model {
	negative := slices.ContainsFunc(d.runs, func(r Run) bool { return r.Cost < 0 })
	same := m.step(d, !negative && (m.logs || d.capped))
	doubled := math.Ilogb(float64(d.total)) > math.Ilogb(float64(m.runs))
	if negative || d.capped || !doubled || len(d.runs) < 16 {
		return same
	}
	other := same.step(d, !same.logs).step(d, !same.logs)
	if same = same.step(d, same.logs); other.evidence > same.evidence {
		return other
	}
	return same
}

// biasDoubt is the share of a trait's effect that counts as noise. Where
// instances disagree, the fit then follows those that decide the mean cost.
const biasDoubt = 0.3

// step improves every estimate once, each given the others.
func (m *Model) step(d *data, logs bool) *Model {
	guess, bias := m.guesses(d)
	s := newScores(d, logs, guess, m.noise.typical)
	next := &Model{setup: m.setup, runs: d.total, logs: logs, scales: s.scales}
	relevance := m.relevance()
	plain := m.noise.variances(d, s)
	traits := centredTraits(d, m.setup.Traits, s.scales)
	next.trend = newTrend(m.setup, d, s, relevance, len(traits[0]))
	next.kernel = m.kernel.refit(d, floats.SubTo(make([]float64, len(bias)), s.level, bias), s.excess, plain, relevance)

	r := newRegression(d, s, next, traits)
	amplitude := m.variance(kernelTerm, kernelPrior)
	for i := range r.variance {
		r.variance[i] = plain[i]*m.noise.surpriseOf(d.index[i]) + amplitude*r.unexplained[i] + square(biasDoubt*bias[i])
	}
	r.centre(m.noise.seeds)
	next.solve(r.normalEquations(), m)
	next.mean = next.surface(next.weights)

	check := r.check(next.weights, next.factor)
	next.noise, next.evidence = m.noise.refit(d, s, r, plain, check)
	next.record(d, s, check.fitted, traits)
	return next
}

// guesses returns m's prediction for each usable run, and the part of it that
// is due to the instance's traits.
func (m *Model) guesses(d *data) (guess, bias []float64) {
	guess, bias = make([]float64, len(d.runs)), make([]float64, len(d.runs))
	for i, at := range d.index {
		if at < len(m.fitted) && !math.IsNaN(m.fitted[at]) {
			guess[i], bias[i] = m.fitted[at], m.bias[at]
		} else {
			guess[i] = m.mean.At(d.runs[i].X)
		}
	}
	return guess, bias
}

// record keeps what later fits and the search ask about single runs.
func (m *Model) record(d *data, s scores, fitted []float64, traits [][]float64) {
	m.fitted = slices.Repeat([]float64{math.NaN()}, d.total)
	m.bias, m.residual = make([]float64, d.total), make([]float64, d.total)
	m.heft = map[int]float64{}
	for k, heft := range hefts(s.scales) {
		members := d.instances[k]
		m.heft[d.runs[members[0]].Instance] = heft
		offset := meanOf(s.z, members) - meanOf(fitted, members)
		m.scales[k].origin += offset * m.scales[k].unit
		for _, i := range members {
			m.fitted[d.index[i]] = fitted[i]
			m.bias[d.index[i]] = m.trend.bias(d.runs[i].X, traits[k], m.weights)
			m.residual[d.index[i]] = s.z[i] - offset - fitted[i]
		}
	}
}
