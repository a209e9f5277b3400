package aea

import (
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// ade is algebraic differential evolution, rand/1.
type ade[E any] struct {
	group    algebra.Group[E]
	evaluate problems.Evaluator[E]
	rng      *algebra.Rand

	f, cr               []float64 // of each individual
	x                   []E
	cost, trialCost     []float64
	r0, r1, r2          []E // views of x
	step, mutant, trial []E
}

// newADE evaluates a random population of at least four.
func newADE[E any](g algebra.Group[E], p problems.Problem[E], size int, f, cr float64, rng *algebra.Rand) *ade[E] {
	d := &ade[E]{
		group: g, evaluate: problems.NewEvaluator(p), rng: rng,
		f: slices.Repeat([]float64{f}, size), cr: slices.Repeat([]float64{cr}, size),
		x: g.New(size), cost: make([]float64, size), trialCost: make([]float64, size),
		r0: make([]E, size), r1: make([]E, size), r2: make([]E, size),
		step: g.New(size), mutant: g.New(size), trial: g.New(size),
	}
	g.Random(d.x, rng)
	d.evaluate(d.cost, d.x, nil, nil)
	return d
}

// generation gives each of the first k individuals one trial.
func (d *ade[E]) generation(k int) {
	g, step, mutant, trial := d.group, d.step[:k], d.mutant[:k], d.trial[:k]
	for i := range k {
		a, b, c := threeOthers(i, len(d.x), d.rng)
		d.r0[i], d.r1[i], d.r2[i] = d.x[a], d.x[b], d.x[c]
	}

	// mutant = x_r0 ⊕ F ⊙ (x_r1 ⊖ x_r2)
	g.Subtract(step, d.r1[:k], d.r2[:k])
	g.Scale(step, d.f[:k], d.rng)
	g.Add(mutant, d.r0[:k], step)
	g.Cross(trial, d.x[:k], mutant, d.cr[:k], d.rng)

	d.evaluate(d.trialCost[:k], trial, d.x[:k], d.cost[:k])
	for i, cost := range d.trialCost[:k] {
		if cost < d.cost[i] {
			d.x[i], trial[i], d.cost[i] = trial[i], d.x[i], cost
		}
	}
}

// threeOthers draws three distinct indices below size, none of them i.
func threeOthers(i, size int, rng *algebra.Rand) (a, b, c int) {
	for a = i; a == i; {
		a = rng.IntN(size)
	}
	for b = i; b == i || b == a; {
		b = rng.IntN(size)
	}
	for c = i; c == i || c == a || c == b; {
		c = rng.IntN(size)
	}
	return a, b, c
}
