package algebra

import (
	"slices"

	"github.com/aeatune/aeatune/internal/kernel"
)

// detour is a product found as result = left ⊕ step, once step is partly sorted.
type detour struct{ result, left, step Permutation }

// Scale replaces x with a ⊙ x.
//
// Every case is a random bubble sort cut short. With k the weight wanted, D the
// diameter and r the reversed identity:
//
//	RandBS,  a < 1: x, sorted by |x|−k swaps
//	RandBS,  a > 1: x ⊕ (r ⊖ x, sorted by D−k swaps)
//	Forward, a < 1: x ⊕ (x⁻¹, sorted by k swaps)
//	Forward, a > 1: r ⊕ (r ⊕ x, sorted by k−|x| swaps)
func (g *Permutations) Scale(x []Permutation, a []float64, rng *Rand) {
	s, diameter := g.space(), g.N*(g.N-1)/2
	s.reserve(len(x))
	kernel.Weights(s.sorter, s.weights, x)
	jobs, detours := s.jobs[:0], 0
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
			jobs = append(jobs, s.plan(&s.detours[detours], p, g.Walk, weight, k, diameter))
			detours++
		}
	}
	s.sorter.Sort(jobs, rng.fork())
	for _, d := range s.detours[:detours] {
		kernel.Compose(s.work, d.left, d.step)
		copy(d.result, s.work)
	}
}

// plan fills in d so that the job it returns leads to a ⊙ x of weight k.
func (s *scratch) plan(d *detour, x Permutation, walk Walk, weight, k, diameter int) kernel.Job {
	d.result, d.left = x, x
	switch {
	case walk == RandBS:
		kernel.Invert(d.step, x)
		slices.Reverse(d.step)
		return kernel.Job{Items: d.step, Swaps: diameter - k}
	case k < weight:
		kernel.Invert(d.step, x)
		return kernel.Job{Items: d.step, Swaps: k}
	}
	d.left = s.reversal
	kernel.Compose(d.step, s.reversal, x)
	return kernel.Job{Items: d.step, Swaps: k - weight}
}
