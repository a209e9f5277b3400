package algebra

import "github.com/aeatune/aeatune/internal/kernel"

// detours are the products that are found as left ⊕ step, once step is partly sorted.
type detours struct{ result, left, step, sum []Permutation }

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
	s, diameter := g.space(), g.N*(g.N-1)/2
	s.reserve(len(x))
	s.sorter.Weights(s.weights, g.checked(x))
	jobs, d, count := s.jobs[:0], &s.detours, 0
	for i, p := range x {
		weight := s.weights[i]
		k := ScaledWeight(a[i], weight, diameter)
		switch {
		case k == weight:
		case k == 0:
			copy(p, s.identity)
		case k == diameter:
			copy(p, s.reversal)
		case g.Walk == RandBS && k < weight:
			jobs = append(jobs, kernel.Job{Items: p, Swaps: weight - k})
		default:
			jobs = append(jobs, s.plan(count, p, g.Walk, weight, k, diameter))
			count++
		}
	}
	s.sorter.Sort(jobs, rng.fork())
	g.Add(d.sum[:count], d.left[:count], d.step[:count])
	g.Copy(d.result[:count], d.sum)
}

// plan fills in detour i so that the job it returns leads to a ⊙ x of weight k.
func (s *scratch) plan(i int, x Permutation, walk Walk, weight, k, diameter int) kernel.Job {
	d, step := &s.detours, s.detours.step[i]
	d.result[i], d.left[i] = x, x
	switch {
	case walk == RandBS:
		for at, item := range x {
			step[len(x)-1-int(item)] = uint16(at)
		}
		return kernel.Job{Items: step, Swaps: diameter - k}
	case k < weight:
		kernel.Invert(step, x)
		return kernel.Job{Items: step, Swaps: k}
	}
	d.left[i] = s.reversal
	for at, item := range x {
		step[at] = s.reversal[item]
	}
	return kernel.Job{Items: step, Swaps: k - weight}
}
