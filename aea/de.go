package aea

import (
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// DE holds the parameters of differential evolution.
type DE struct {
	F        float64 // scales the differences
	CR       float64 // the share of a trial that comes from the mutant
	Mutation Mutation
}

// Mutation is a formula for the mutant of x. The r are distinct random
// individuals other than x.
type Mutation int

// The mutations.
const (
	Rand1          Mutation = iota // r0 + F·(r1 − r2)
	Rand2                          // r0 + F·(r1 − r2) + F·(r3 − r4)
	Best1                          // best + F·(r1 − r2)
	CurrentToBest1                 // x + F·(best − x) + F·(r1 − r2)
)

// differences returns how many differences the formula has.
func (m Mutation) differences() int {
	if m == Rand2 || m == CurrentToBest1 {
		return 2
	}
	return 1
}

// variation makes DE's trials from individuals of type G.
type variation[G any] interface {
	// mutate sets mutant = base + f·(plus − minus). If plus, minus and f are
	// twice as long as mutant, their second halves give a second such term.
	mutate(mutant, base, plus, minus []G, f []float64, rng *algebra.Rand)
	Cross(z, parent, mutant []G, rate []float64, rng *algebra.Rand)
}

// inverter is a variation that takes minus in another form.
type inverter[G any] interface {
	// subtrahends returns that form of each individual. Unless they have been
	// redrawn, those whose cost has not changed are the same as in the last call.
	subtrahends(x []G, cost []float64, redrawn bool) []G
}

// evolution is differential evolution with synchronous generations.
type evolution[G any] struct {
	DE
	variation variation[G]
	*population[G]
	adaptive bool
	redrawn  bool // since the last generation

	own               []control // of each individual
	f, cr             []float64 // of each trial
	partners          []kernel.Partners
	base, plus, minus []G // views
	mutant, trial     []G
	trialCost         []float64
}

type control struct{ f, cr float64 }

var jdeStart = control{f: 0.5, cr: 0.9}

func newEvolution[G any](de DE, v variation[G]) *evolution[G] {
	return &evolution[G]{DE: de, variation: v}
}

func (d *evolution[G]) check() (int, error) {
	if d.Mutation < Rand1 || d.Mutation > CurrentToBest1 {
		return 0, fmt.Errorf("aea: there is no mutation %d", d.Mutation)
	}
	if d.Mutation == Rand2 {
		return 6, checkScalars("F and CR", d.F, d.CR)
	}
	return 4, checkScalars("F and CR", d.F, d.CR)
}

func (d *evolution[G]) start(p *population[G], adaptive bool) method {
	size, terms := len(p.x), len(p.x)*d.Mutation.differences()
	d.population, d.adaptive, d.redrawn = p, adaptive, true
	d.own = slices.Repeat([]control{jdeStart}, size)
	d.f, d.cr = slices.Repeat([]float64{d.F}, terms), slices.Repeat([]float64{d.CR}, size)
	d.partners = make([]kernel.Partners, size)
	d.base, d.plus, d.minus = make([]G, size), make([]G, terms), make([]G, terms)
	d.mutant, d.trial, d.trialCost = p.New(size), p.New(size), make([]float64, size)
	return d
}

func (d *evolution[G]) generation(k int) {
	x, mutant, trial, terms := d.x[:k], d.mutant[:k], d.trial[:k], k*d.Mutation.differences()
	d.chooseOperands(k)
	if d.adaptive {
		d.redrawControls(k, terms)
	}
	d.variation.mutate(mutant, d.base[:k], d.plus[:terms], d.minus[:terms], d.f[:terms], d.rng)
	d.variation.Cross(trial, x, mutant, d.cr[:k], d.rng)
	d.evaluate(d.trialCost[:k], trial, x, d.cost[:k])
	for i := nextLower(d.trialCost[:k], d.cost, 0); i < k; i = nextLower(d.trialCost[:k], d.cost, i+1) {
		x[i], trial[i], d.cost[i] = trial[i], x[i], d.trialCost[i]
		d.own[i] = control{d.f[i], d.cr[i]}
	}
}

// redrawControls is jDE (Brest and others, 2006): now and then a trial gets a
// new F or CR, which survives only if the trial does.
func (d *evolution[G]) redrawControls(k, terms int) {
	const chance = 0.1
	for i, own := range d.own[:k] {
		d.f[i], d.cr[i] = own.f, own.cr
		if d.rng.Float64() < chance {
			d.f[i] = between(0.1, 1, d.rng)
		}
		if d.rng.Float64() < chance {
			d.cr[i] = d.rng.Float64()
		}
	}
	copy(d.f[k:terms], d.f[:k])
}

func (d *evolution[G]) restarted(leader int) {
	d.redrawn = true
	for i := range d.own {
		if i != leader {
			d.own[i] = jdeStart
		}
	}
}
