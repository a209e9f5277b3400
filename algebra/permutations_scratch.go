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
	weights []int
	jobs    []kernel.Job
	detours detours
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
	s.weights, s.jobs = make([]int, count), make([]kernel.Job, count)
	s.detours = detours{
		result: make([]Permutation, count), left: make([]Permutation, count),
		step: rows[Permutation](count, n), sum: rows[Permutation](count, n),
	}
}
