package algebra

import "github.com/aeatune/aeatune/internal/kernel"

// products are those results of ⊙ that are found as left ⊕ step, once step is
// partly sorted. A step starts as dividend ⊖ divisor.
type products struct{ result, left, dividend, divisor, step, sum []Permutation }

// Scale replaces x with a ⊙ x.
func (g *Permutations) Scale(x []Permutation, a []float64, rng *Rand) {
	if g.Generators == AdjacentSwaps {
		g.scaleBySorting(x, a, rng)
	} else {
		g.scaleEach(x, a, rng)
	}
}

// scaleBySorting is Scale for adjacent swaps. Every case is a random bubble sort
// cut short. With k the weight wanted, D the diameter and r the reversed identity:
//
//	RandBS,  a < 1: x, sorted by |x|−k swaps
//	RandBS,  a > 1: x ⊕ (r ⊖ x, sorted by D−k swaps)
//	Forward, a < 1: x ⊕ (x⁻¹, sorted by k swaps)
//	Forward, a > 1: r ⊕ (r ⊕ x, sorted by k−|x| swaps)
func (g *Permutations) scaleBySorting(x []Permutation, a []float64, rng *Rand) {
	s, diameter := g.space(), int32(g.N*(g.N-1)/2)
	s.reserve(len(x))
	weights, wanted, swaps, sorted := s.weights[:len(x)], s.wanted[:len(x)], s.swaps[:len(x)], g.checked(x)
	s.sorter.Weights(weights, sorted)
	kernel.ScaledWeights(wanted, weights, a, int(diameter))
	for i, k := range wanted {
		swaps[i] = weights[i] - k
		if -weights[i]&(k-1) < 0 { // k = 0 < |x|, in one branch that is easy to predict
			copy(x[i], s.identity)
			swaps[i] = 0
		}
	}
	p, count := &s.products, 0
	plan := func(i, steps int32, left, dividend, divisor Permutation) {
		if count == 0 { // steps are to stand in for some of x
			sorted = append(s.sorted[:0], sorted...)
		}
		p.result[count], p.left[count], p.dividend[count], p.divisor[count] = x[i], left, dividend, divisor
		sorted[i], swaps[i] = p.step[count], steps
		count++
	}
	for _, i := range kernel.Less(s.indices, weights, wanted) {
		switch k := wanted[i]; {
		case k == diameter:
			copy(x[i], s.reversal)
			swaps[i] = 0
		case g.Walk == RandBS:
			plan(i, diameter-k, x[i], s.reversal, x[i])
		default:
			plan(i, k-weights[i], s.reversal, x[i], s.reversal)
		}
	}
	if g.Walk != RandBS {
		for _, i := range kernel.Less(s.indices, wanted, weights) {
			if wanted[i] > 0 {
				plan(i, wanted[i], x[i], s.identity, x[i])
			}
		}
	}
	g.Subtract(p.step[:count], p.dividend[:count], p.divisor[:count])
	s.sorter.Sort(sorted, swaps, rng.fork())
	g.Add(p.sum[:count], p.left[:count], p.step[:count])
	g.Copy(p.result[:count], p.sum)
}
