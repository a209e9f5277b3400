package aea

import (
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// store makes and copies populations. Every algebra.Group is one.
type store[G any] interface {
	New(count int) []G
	Copy(z, x []G)
	Random(z []G, rng *algebra.Rand)
}

// coding ties the individuals G that an algorithm moves to the solutions E that
// they stand for.
type coding[G, E any] struct {
	individuals store[G]
	solutions   store[E]
	evaluate    problems.Evaluator[G]
	// decoded returns the solution of an individual that has been evaluated.
	decoded func(G) E
	// encode makes z[0] stand for x[0]. It is nil if decoding has no inverse.
	encode func(z []G, x []E)
}

// direct is the coding in which the individuals are the solutions.
func direct[E any](s store[E], p Problem[E]) coding[E, E] {
	return coding[E, E]{s, s, problems.NewEvaluator(p), func(x E) E { return x }, s.Copy}
}

// population is what DE and PSO have in common.
type population[G any] struct {
	store[G]
	evaluate problems.Evaluator[G]
	rng      *algebra.Rand

	// best[i] is the best that x[i] has been. In DE the two are one slice.
	x, best        []G
	cost, bestCost []float64
}

// remember keeps x[i] if it is the best that it has been.
func (p *population[G]) remember(i int) {
	if p.cost[i] < p.bestCost[i] {
		p.Copy(p.best[i:i+1], p.x[i:i+1])
		p.bestCost[i] = p.cost[i]
	}
}

// family is DE or PSO, with its parameters and its operators on G.
type family[G any] interface {
	// check returns the least population that the parameters need.
	check() (leastPopulation int, err error)
	// start takes over a population that has been evaluated.
	start(p *population[G], adaptive bool) method
}

// method moves a population.
type method interface {
	// generation evaluates one new point for each of the first k individuals.
	generation(k int)
	// restarted is told that every best but the leader's has been drawn anew.
	restarted(leader int)
}

// cheapest returns the index of the first lowest cost.
func cheapest(costs []float64) int {
	at, least := 0, costs[0]
	for i, cost := range costs {
		if cost < least {
			at, least = i, cost
		}
	}
	return at
}

// nextLower returns the first index from i at which a is below b, or len(a).
func nextLower(a, b []float64, i int) int {
	b = b[:len(a)]
	for uint(i) < uint(len(a)) && !(a[i] < b[i]) {
		i++
	}
	return i
}

// between returns a uniform number in [low, high).
func between(low, high float64, rng *algebra.Rand) float64 {
	return low + float64((high-low)*rng.Float64())
}
