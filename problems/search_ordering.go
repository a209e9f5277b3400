package problems

import "github.com/aeatune/aeatune/algebra"

// preferences holds, for each item a and each b, how much more a before b gains
// than b before a. Placing a after some items loses the sum of its preferences
// over them, so one pass judges all its insertions.
type preferences [][]int64

func (o *Ordering) preferences() preferences {
	n := o.items
	return matrix(n, n, func(a, b int) int64 { return o.weights[a*n+b] - o.weights[b*n+a] })
}

// work converts passes over the items into evaluations.
func (p preferences) work(entries int) float64 {
	return 2 * float64(entries) / float64(len(p)*len(p))
}

// bestSlot returns after how many items of x the item loses least.
func (p preferences) bestSlot(item uint16, x algebra.Permutation) (slot int) {
	var loss, least int64
	for at, other := range x {
		if loss += p[item][other]; loss < least {
			least, slot = loss, at+1
		}
	}
	return slot
}

// gain returns how much the best insertion of x[at] gains.
func (p preferences) gain(x algebra.Permutation, at int) int64 {
	var loss, least int64
	row := p[x[at]]
	for _, other := range x[:at] {
		loss += row[other]
		least = min(least, loss)
	}
	present := loss
	for _, other := range x[at+1:] {
		loss += row[other]
		least = min(least, loss)
	}
	return present - least
}

// Construct is the best-insertion heuristic: it takes the items in a random
// order and inserts each where it gains most.
func (o *Ordering) Construct(x algebra.Permutation, rng *algebra.Rand, pay Meter) {
	p := o.preferences()
	(&algebra.Permutations{N: o.items}).Random([]algebra.Permutation{x}, rng)
	for placed := 1; placed < len(x) && pay(p.work(placed)); placed++ {
		move(x, placed, p.bestSlot(x[placed], x[:placed]))
	}
}

// NewLocalSearch returns a best-improvement search over all insertions, which
// takes O(n²) for each step.
func (o *Ordering) NewLocalSearch() LocalSearch[algebra.Permutation] {
	p := o.preferences()
	return func(x algebra.Permutation, cost float64, pay Meter) float64 {
		for pay(p.work(len(x) * len(x))) {
			from, most := 0, int64(0)
			for at := range x {
				if gain := p.gain(x, at); gain > most {
					from, most = at, gain
				}
			}
			if most == 0 {
				break
			}
			to := p.bestSlot(x[from], x)
			if to > from {
				to--
			}
			move(x, from, to)
			cost -= float64(most)
		}
		return cost
	}
}
