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

	// One of each for every individual that Scale is given.
	weights []int
	jobs    []kernel.Job
	detours []detour
}

func (g *Permutations) space() *scratch {
	if g.scratch == nil || len(g.scratch.work) != g.N {
		g.scratch = &scratch{
			identity: Identity(g.N), reversal: Identity(g.N), work: Identity(g.N),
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
	s.weights, s.jobs, s.detours = make([]int, count), make([]kernel.Job, count), make([]detour, count)
	for i, step := range rows[Permutation](count, len(s.work)) {
		s.detours[i].step = step
	}
}
