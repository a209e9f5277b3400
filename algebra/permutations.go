package algebra

import "github.com/aeatune/aeatune/internal/kernel"

// MaxItems is the length of the longest permutation.
const MaxItems = 10_000

// Permutation lists the items 0 to n−1 in some order.
type Permutation []uint16

// Identity returns the items 0 to n−1 in increasing order.
func Identity(n int) Permutation {
	x := make(Permutation, n)
	for i := range x {
		x[i] = uint16(i)
	}
	return x
}

// Weight returns |x| in adjacent swaps: the number of pairs of items that are
// out of order.
func (x Permutation) Weight() int { return kernel.Weight(x) }

// Walk is a way to choose among the shortest paths of adjacent swaps that ⊙
// may follow. The other generating sets have one way each.
type Walk int

const (
	// RandBS follows a random bubble sort backwards, as the paper does.
	RandBS Walk = iota
	// Forward takes random steps from the start of the path.
	Forward
)

// Crossover is a way to recombine permutations. Each position of the mutant is
// marked with a probability, the crossover rate.
type Crossover int

const (
	// OBX keeps the marked items at the mutant's positions, and fills the
	// other positions in the parent's order.
	OBX Crossover = iota
	// Reorder keeps the parent, except that the marked items take the mutant's
	// order among the positions that they hold.
	Reorder
)

// Permutations is the group of permutations of N items under composition. Its
// methods panic on a permutation of another length.
type Permutations struct {
	N          int // from 1 to MaxItems
	Walk       Walk
	Crossover  Crossover
	Generators Generators

	scratch *scratch
}

// New returns count identity permutations.
func (g *Permutations) New(count int) []Permutation {
	all, identity := alignedRows(count, g.N), Identity(g.N)
	for _, x := range all {
		copy(x, identity)
	}
	return all
}

// alignedRows starts each permutation at a multiple of 32 bytes, so that few
// vector loads and stores straddle a cache line.
func alignedRows(count, n int) []Permutation { return spacedRows[Permutation](count, n, (n+15)&^15) }

// Copy sets z = x.
func (g *Permutations) Copy(z, x []Permutation) {
	for i := range z {
		copy(z[i], x[i])
	}
}

// Random sets z to uniformly random permutations.
func (g *Permutations) Random(z []Permutation, rng *Rand) {
	for _, x := range z {
		for i := range x {
			j := rng.IntN(i + 1)
			x[i], x[j] = x[j], uint16(i)
		}
	}
}

// Add sets z = x ⊕ y = x ∘ y.
func (g *Permutations) Add(z, x, y []Permutation) {
	kernel.Compose(kernel.Plain(z), kernel.Plain(x), kernel.Plain(y), g.N)
}

// Subtract sets z = x ⊖ y = y⁻¹ ∘ x.
func (g *Permutations) Subtract(z, x, y []Permutation) {
	kernel.Divide(kernel.Plain(z), kernel.Plain(x), kernel.Plain(y), g.space().work)
}

// Cross recombines parent and mutant with the group's crossover.
func (g *Permutations) Cross(z, parent, mutant []Permutation, rate []float64, rng *Rand) {
	frame, order, markedMove := mutant, parent, g.Crossover == Reorder
	if markedMove {
		frame, order = parent, mutant
	}
	g.space().mixer.Mix(kernel.Plain(z), kernel.Plain(frame), kernel.Plain(order), rate, markedMove, rng.fork())
}

func (g *Permutations) checked(x []Permutation) [][]uint16 { return kernel.Checked(x, g.N) }
