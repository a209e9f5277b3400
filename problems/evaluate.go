package problems

// Problem is a cost to minimise over solutions of type E.
type Problem[E any] interface {
	// Cost must neither change x nor keep it.
	Cost(x E) float64
}

// Evaluator sets costs[i] to the cost of x[i], for a whole population.
//
// Unless near is nil, near[i] is a solution that x[i] may resemble, such as its
// parent, and nearCosts[i] is its cost. They save work and never change the
// result. An Evaluator keeps scratch space, so each goroutine needs its own.
type Evaluator[E any] func(costs []float64, x, near []E, nearCosts []float64)

// NewEvaluator returns the fastest way to evaluate populations on p. The
// problems of this package have kernels; any other has its Cost called for
// every solution.
func NewEvaluator[E any](p Problem[E]) Evaluator[E] {
	// A user's type may embed one of ours and change its Cost, so the types
	// are matched exactly.
	var fast any
	switch p := any(p).(type) {
	case *Flowshop:
		fast = p.evaluator()
	case *Ordering:
		fast = p.evaluator()
	case *Makespan:
		fast = p.evaluator()
	case *QAP:
		fast = p.evaluator()
	case *TSP:
		fast = p.evaluator()
	case *Landscape:
		fast = p.evaluator()
	}
	if evaluate, ok := fast.(Evaluator[E]); ok {
		return evaluate
	}
	return func(costs []float64, x, _ []E, _ []float64) {
		for i := range x {
			costs[i] = p.Cost(x[i])
		}
	}
}

// exactLimit bounds every objective, so that a float64 holds it exactly.
const exactLimit = 1 << 53
