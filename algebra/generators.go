package algebra

import "github.com/aeatune/aeatune/internal/kernel"

// Generators is a generating set of the permutations: the moves that count as
// one step. It decides the weight of a permutation, and so what ⊙ does.
type Generators int

const (
	// AdjacentSwaps swap two neighbours. The weight is the number of inversions.
	AdjacentSwaps Generators = iota
	// Exchanges swap any two items. The weight is n minus the number of cycles.
	Exchanges
	// Insertions move one item to any other place. The weight is n minus the
	// length of a longest increasing subsequence. Not every shortest path goes
	// on to the diameter, so for a > 1, a ⊙ x ends early at a permutation whose
	// weight no insertion raises.
	Insertions
)

// Weight returns |x|, the least number of the group's generators whose product is x.
func (g *Permutations) Weight(x Permutation) int {
	g.checked([]Permutation{x})
	if g.Generators == AdjacentSwaps {
		return x.Weight()
	}
	return g.decomposer().weight(x)
}

// decomposer is ⊙ for a generating set whose diameter is n−1, one permutation
// at a time. The other methods rely on what weight has just found out about x.
type decomposer interface {
	weight(x Permutation) int
	// shorten moves x along a shortest path to the identity, to the weight k.
	shorten(x Permutation, k int, rng *Rand)
	// lengthen moves x some steps away from the identity.
	lengthen(x Permutation, steps int, rng *Rand)
}

func (g *Permutations) decomposer() decomposer {
	s := g.space()
	if s.decomposers == nil {
		s.decomposers = []decomposer{Exchanges: newExchanger(g.N), Insertions: newInserter(g.N)}
	}
	return s.decomposers[g.Generators]
}

// scaleEach is Scale for exchanges and insertions.
func (g *Permutations) scaleEach(x []Permutation, a []float64, rng *Rand) {
	d, identity := g.decomposer(), g.space().identity
	for i, p := range g.checked(x) {
		if kernel.Equal(p, identity) {
			continue
		}
		weight := d.weight(p)
		switch k := ScaledWeight(a[i], weight, g.N-1); {
		case k == 0:
			copy(p, identity)
		case k < weight:
			d.shorten(p, k, rng)
		case k > weight:
			d.lengthen(p, k-weight, rng)
		}
	}
}
