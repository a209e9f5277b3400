package problems

import "github.com/aeatune/aeatune/algebra"

// Meter is told of the work that a heuristic or a local search has just done,
// and reports whether the budget covers it. If not, the search discards what
// that work found and returns.
//
// Work is in evaluations: the entries of the instance that were read, divided
// by those that one full evaluation reads. A neighbour that is judged by its
// difference thus costs the fraction of an evaluation that it takes.
type Meter func(evaluations float64) (covered bool)

// Constructive is a problem with a heuristic that builds a good solution.
type Constructive[E any] interface {
	// Construct overwrites x. If the meter stops it, x is still a solution.
	Construct(x E, rng *algebra.Rand, pay Meter)
}

// LocalSearch improves x, whose cost is given, until no neighbour is better or
// the meter stops it, and returns the new cost. It keeps scratch space, so each
// goroutine needs its own.
type LocalSearch[E any] func(x E, cost float64, pay Meter) float64

// Improvable is a problem with a local search.
type Improvable[E any] interface {
	NewLocalSearch() LocalSearch[E]
}

// move takes the item at one position of x out and puts it back at another.
func move(x algebra.Permutation, from, to int) {
	item := x[from]
	if from < to {
		copy(x[from:to], x[from+1:])
	} else {
		copy(x[to+1:], x[to:from])
	}
	x[to] = item
}
