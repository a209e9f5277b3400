package problems

import (
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// orderingEvaluator takes a population at once where its kernel can. Otherwise
// it reaches an order from its neighbour by swaps when they are close, and
// evaluates the rest in full.
type orderingEvaluator struct {
	*Ordering
	vector    *kernel.Ordering // nil on the portable path
	full      func(x []uint16) int64
	mostSwaps int // they cost about half as much as a full evaluation
	current   algebra.Permutation
}

func (o *Ordering) evaluator() Evaluator[algebra.Permutation] {
	e := &orderingEvaluator{Ordering: o, full: o.above, mostSwaps: o.items * o.items / 12, current: algebra.Identity(o.items)}
	if kernel.Vector {
		e.vector = kernel.NewOrdering(o.weights, o.items)
		e.full, e.mostSwaps = e.vector.Objective, o.items*o.items/128
	}
	return e.evaluate
}

func (e *orderingEvaluator) evaluate(costs []float64, x, near []algebra.Permutation, nearCosts []float64) {
	orders := kernel.Checked(x, e.items)
	for from := 0; from < len(x); from += kernel.MostOrders {
		to := min(from+kernel.MostOrders, len(x))
		if e.vector != nil && e.vector.Together(costs[from:to], orders[from:to]) {
			continue
		}
		for i := from; i < to; i++ {
			if near != nil {
				if gain, ok := e.change(near[i], x[i]); ok {
					costs[i] = nearCosts[i] - float64(gain)
					continue
				}
			}
			costs[i] = -float64(e.full(x[i]))
		}
	}
}

// change returns what is gained by going from one order to another, unless that
// takes too many swaps.
func (e *orderingEvaluator) change(before, after algebra.Permutation) (gain int64, ok bool) {
	from, to := kernel.Difference(after, before)
	if to-from > e.mostSwaps {
		return 0, false
	}
	weights, n, swaps, current := e.weights, e.items, e.mostSwaps, e.current[:to-from]
	copy(current, before[from:to])
	for i, item := range after[from:to] {
		for passed := current[i]; passed != item; swaps-- {
			gain += weights[int(item)*n+int(passed)] - weights[int(passed)*n+int(item)]
			i++
			passed, current[i] = current[i], passed
		}
		if swaps < 0 {
			return 0, false
		}
	}
	return gain, true
}
