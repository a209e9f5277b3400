package aea

import (
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// apso is algebraic particle swarm optimisation on a ring.
type apso[E any] struct {
	group    algebra.Group[E]
	evaluate problems.Evaluator[E]
	rng      *algebra.Rand

	w, c1, c2      float64
	x, v, best     []E
	cost, bestCost []float64
	leader         []E // views of best
	sum            []E
	terms          []E // the three terms of every velocity, so that ⊙ takes them all at once
	scalars        []float64
}

// newAPSO evaluates a random swarm.
func newAPSO[E any](g algebra.Group[E], p problems.Problem[E], size int, w, c1, c2 float64, rng *algebra.Rand) *apso[E] {
	s := &apso[E]{
		group: g, evaluate: problems.NewEvaluator(p), rng: rng, w: w, c1: c1, c2: c2,
		x: g.New(size), v: g.New(size), best: g.New(size),
		cost: make([]float64, size), bestCost: make([]float64, size),
		leader: make([]E, size), sum: g.New(size),
		terms: g.New(3 * size), scalars: make([]float64, 3*size),
	}
	g.Random(s.x, rng)
	g.Random(s.v, rng)
	g.Copy(s.best, s.x)
	s.evaluate(s.bestCost, s.x, nil, nil)
	return s
}

// generation moves each of the first k particles once.
func (s *apso[E]) generation(k int) {
	g, x, v, sum := s.group, s.x[:k], s.v[:k], s.sum[:k]
	inertia, cognitive, social := s.terms[:k], s.terms[k:2*k], s.terms[2*k:3*k]
	for i := range k {
		s.leader[i] = s.best[ringLeader(i, s.bestCost)]
		s.scalars[i], s.scalars[k+i], s.scalars[2*k+i] = s.w, s.c1*s.rng.Float64(), s.c2*s.rng.Float64()
	}

	// v = w ⊙ v ⊕ c1·r1 ⊙ (best ⊖ x) ⊕ c2·r2 ⊙ (leader ⊖ x), in a random order
	exchange(inertia, v)
	g.Subtract(cognitive, s.best[:k], x)
	g.Subtract(social, s.leader[:k], x)
	g.Scale(s.terms[:3*k], s.scalars[:3*k], s.rng)
	shuffleTerms(s.terms[:3*k], s.rng)
	g.Add(sum, s.terms[:k], s.terms[k:2*k])
	g.Add(v, sum, s.terms[2*k:3*k])

	// x = x ⊕ v
	g.Add(sum, x, v)
	exchange(x, sum)

	s.evaluate(s.cost[:k], x, s.best[:k], s.bestCost[:k])
	for i, cost := range s.cost[:k] {
		if cost < s.bestCost[i] {
			g.Copy(s.best[i:i+1], x[i:i+1])
			s.bestCost[i] = cost
		}
	}
}

// ringLeader returns the cheapest of i and its two neighbours.
func ringLeader(i int, cost []float64) int {
	leader, left, right := i, i-1, i+1
	if left < 0 {
		left = len(cost) - 1
	}
	if right == len(cost) {
		right = 0
	}
	if cost[left] < cost[leader] {
		leader = left
	}
	if cost[right] < cost[leader] {
		leader = right
	}
	return leader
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

func exchange[E any](a, b []E) {
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
}
