package aea

import (
	"context"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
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

	// An individual is subtracted far more often than it changes, and inverting
	// is the slow part of that. So its inverse is kept, with the cost that it had.
	inverses, identities []E
	invertedAt           []float64
	stale, fresh         []E // views, to invert together
}

// subtrahends returns the inverses of x.
func (g *algebraicVariation[E]) subtrahends(x []E, cost []float64, redrawn bool) []E {
	if isOwnInverse(g.Group) {
		return x
	}
	if g.inverses == nil {
		g.inverses, g.identities = g.New(len(x)), slices.Repeat(g.New(1), len(x))
		g.invertedAt, g.stale, g.fresh = make([]float64, len(x)), make([]E, len(x)), make([]E, len(x))
	}
	if !redrawn && kernel.Equal(g.invertedAt, cost) {
		return g.inverses
	}
	count := 0
	for i, was := range g.invertedAt[:len(cost)] {
		if was != cost[i] || redrawn {
			g.invertedAt[i], g.stale[count], g.fresh[count] = cost[i], g.inverses[i], x[i]
			count++
		}
	}
	g.Subtract(g.stale[:count], g.identities[:count], g.fresh[:count])
	return g.inverses
}

// isOwnInverse reports whether every element of g is its own inverse, in which
// case g commutes too.
func isOwnInverse[E any](g algebra.Group[E]) bool {
	_, ok := any(g).(*algebra.BitStrings)
	return ok
}

// mutate is mutant = base ⊕ F ⊙ (plus ⊖ minus), where plus ⊖ minus = minus⁻¹ ⊕ plus.
func (g *algebraicVariation[E]) mutate(mutant, base, plus, inverse []E, f []float64, rng *algebra.Rand) {
	k := len(mutant)
	if len(g.steps) < len(plus) {
		g.steps, g.sum = g.New(len(plus)), g.New(k)
	}
	steps := g.steps[:len(plus)]
	g.Add(steps, inverse, plus)
	g.Scale(steps, f, rng)
	if len(steps) > k {
		g.Add(g.sum[:k], base, steps[:k])
		base, steps = g.sum[:k], steps[k:]
	}
	g.Add(mutant, base, steps)
}

type algebraicMotion[E any] struct {
	group algebra.Group[E]
	// The three terms of every velocity, so that ⊙ takes them all at once.
	// Between steps, the first third holds the velocities.
	terms   []E
	scalars []float64

	sum, identities, views []E
}

func (m *algebraicMotion[E]) launch(size int, rng *algebra.Rand) {
	g := m.group
	m.terms, m.scalars = g.New(3*size), make([]float64, 3*size)
	m.sum, m.identities, m.views = g.New(size), slices.Repeat(g.New(1), size), make([]E, size)
	g.Random(m.terms[:size], rng)
}

func (m *algebraicMotion[E]) relaunch(i int, rng *algebra.Rand) { m.group.Random(m.terms[i:i+1], rng) }

// move may overwrite the velocities of the particles after x, as only a run's
// last generation leaves any out.
func (m *algebraicMotion[E]) move(x, best, leader []E, pulls []pull, rng *algebra.Rand) {
	k := len(x)
	g, sum, terms, scalars := m.group, m.sum[:k], m.terms[:3*k], m.scalars[:3*k]
	inertias, cognitives, socials := scalars[:len(pulls)], scalars[k:][:len(pulls)], scalars[2*k:][:len(pulls)]
	for i, p := range pulls {
		inertias[i], cognitives[i], socials[i] = p.inertia, p.cognitive, p.social
	}

	// v = w ⊙ v ⊕ c1·r1 ⊙ (best ⊖ x) ⊕ c2·r2 ⊙ (leader ⊖ x), in a random order
	v, inverse := terms[:k], x
	if !isOwnInverse(g) {
		inverse = sum
		g.Subtract(inverse, m.identities[:k], x)
	}
	g.Add(terms[k:2*k], inverse, best)
	g.Add(terms[2*k:], inverse, leader)
	g.Scale(terms, scalars, rng)
	if !isOwnInverse(g) {
		shuffleTerms(terms, rng)
	}
	g.Add(sum, terms[:k], terms[k:2*k])
	g.Add(v, sum, terms[2*k:])

	// x = x ⊕ v
	g.Add(sum, x, v)
	copy(m.views, x)
	copy(x, sum)
	copy(sum, m.views)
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
