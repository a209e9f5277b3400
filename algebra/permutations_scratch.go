package algebra

import (
	"slices"

	"github.com/aeatune/aeatune/internal/kernel"
)

// scratch is the working space for permutations of one length.
type scratch struct {
	identity, reversal Permutation
	work               Permutation
	mixer              *kernel.Mixer
	sorter             *kernel.Sorter
	decomposers        []decomposer // by generating set

	// One of each for every individual that Scale is given.
	weights, wanted, swaps, indices []int32
	sorted                          [][]uint16 // what the sorter works on
	products                        products
}

func (g *Permutations) space() *scratch {
	if g.scratch == nil || len(g.scratch.work) != g.N {
		g.scratch = &scratch{
			identity: Identity(g.N), reversal: Identity(g.N), work: make(Permutation, g.N, max(g.N, 256)),
			mixer: kernel.NewMixer(g.N), sorter: kernel.NewSorter(g.N),
		}
		slices.Reverse(g.scratch.reversal)
	}
	return g.scratch
}

// reserve makes room to scale count individuals.
func (s *scratch) reserve(count int) {
	if count <= len(s.weights) {
		return
	}
	n := len(s.work)
	numbers, views := rows[[]int32](4, count), rows[[]Permutation](4, count)
	s.weights, s.wanted, s.swaps, s.indices = numbers[0], numbers[1], numbers[2], numbers[3]
	s.sorted = make([][]uint16, count)
	s.products = products{
		result: views[0], left: views[1], dividend: views[2], divisor: views[3],
		step: alignedRows(count, n), sum: alignedRows(count, n),
	}
}
