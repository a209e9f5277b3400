package aea

import (
	"context"

	"github.com/aeatune/aeatune/algebra"
)

// ADE is algebraic differential evolution. The group's elements must be the
// problem's solutions, and of the problem's size.
func ADE[E any](ctx context.Context, g algebra.Group[E], p Problem[E], de DE, s Settings) (Result[E], error) {
	return minimise(ctx, p, direct(g, p), newEvolution(de, &algebraicVariation[E]{Group: g}), s)
}

// APSO is algebraic particle swarm optimisation. The group's elements must be
// the problem's solutions, and of the problem's size.
func APSO[E any](ctx context.Context, g algebra.Group[E], p Problem[E], pso PSO, s Settings) (Result[E], error) {
	return minimise(ctx, p, direct(g, p), newSwarm(pso, &algebraicMotion[E]{group: g}), s)
}

type algebraicVariation[E any] struct {
	algebra.Group[E]
	steps, sum []E
}

// mutate is mutant = base ⊕ F ⊙ (plus ⊖ minus).
func (g *algebraicVariation[E]) mutate(mutant, base, plus, minus []E, f []float64, rng *algebra.Rand) {
	k := len(mutant)
	if len(g.steps) < len(plus) {
		g.steps, g.sum = g.New(len(plus)), g.New(k)
	}
	steps := g.steps[:len(plus)]
	g.Subtract(steps, plus, minus)
	g.Scale(steps, f, rng)
	if len(steps) > k {
		g.Add(g.sum[:k], base, steps[:k])
		base, steps = g.sum[:k], steps[k:]
	}
	g.Add(mutant, base, steps)
}

type algebraicMotion[E any] struct {
	group   algebra.Group[E]
	v, sum  []E
	terms   []E // the three terms of every velocity, so that ⊙ takes them all at once
	scalars []float64
}

func (m *algebraicMotion[E]) launch(size int, rng *algebra.Rand) {
	g := m.group
	m.v, m.sum, m.terms, m.scalars = g.New(size), g.New(size), g.New(3*size), make([]float64, 3*size)
	g.Random(m.v, rng)
}

func (m *algebraicMotion[E]) relaunch(i int, rng *algebra.Rand) { m.group.Random(m.v[i:i+1], rng) }

func (m *algebraicMotion[E]) move(x, best, leader []E, pulls []pull, rng *algebra.Rand) {
	k := len(x)
	g, v, sum, terms, scalars := m.group, m.v[:k], m.sum[:k], m.terms[:3*k], m.scalars[:3*k]
	for i, p := range pulls {
		scalars[i], scalars[k+i], scalars[2*k+i] = p.inertia, p.cognitive, p.social
	}

	// v = w ⊙ v ⊕ c1·r1 ⊙ (best ⊖ x) ⊕ c2·r2 ⊙ (leader ⊖ x), in a random order
	exchange(terms[:k], v)
	g.Subtract(terms[k:2*k], best, x)
	g.Subtract(terms[2*k:], leader, x)
	g.Scale(terms, scalars, rng)
	if _, commutes := any(g).(*algebra.BitStrings); !commutes {
		shuffleTerms(terms, rng)
	}
	g.Add(sum, terms[:k], terms[k:2*k])
	g.Add(v, sum, terms[2*k:])

	// x = x ⊕ v
	g.Add(sum, x, v)
	exchange(x, sum)
}

// shuffleTerms puts each particle's three terms in one of their six orders.
func shuffleTerms[E any](terms []E, rng *algebra.Rand) {
	k := len(terms) / 3
	for i := range k {
		last, middle := i+k*rng.IntN(3), i+k*rng.IntN(2)
		terms[2*k+i], terms[last] = terms[last], terms[2*k+i]
		terms[k+i], terms[middle] = terms[middle], terms[k+i]
	}
}
