// Package algebra gives bit strings and permutations the vector operations
// ⊕, ⊖ and ⊙ of Santucci, Baioletti and Milani (2020), so that an algorithm
// written for real vectors can search them.
//
// A population is a plain slice of elements. Operations take whole
// populations, which lets them work on many individuals at once, and allocate
// nothing once they have seen a population's size. For a given seed their
// results are the same on every processor.
package algebra

import "github.com/aeatune/aeatune/internal/kernel"

// Group is a finitely generated group with elements of type E, together with
// what an evolutionary algorithm needs to search it.
//
// The slices given to one call have the same length, and the operation applies
// to each index in turn. Elements that are written must not share storage with
// any other element in the call. Elements that are only read may: to gather
// individuals, assign them to another slice, and to replace one, swap it.
//
// A group may keep scratch space, so each goroutine needs its own.
type Group[E any] interface {
	// New returns count identity elements, each with storage of its own.
	New(count int) []E
	// Copy sets z = x, without sharing storage.
	Copy(z, x []E)
	// Random sets z to uniformly random elements.
	Random(z []E, rng *Rand)
	// Add sets z = x ⊕ y.
	Add(z, x, y []E)
	// Subtract sets z = x ⊖ y, the element for which y ⊕ z = x.
	Subtract(z, x, y []E)
	// Scale replaces x with a ⊙ x, for a ≥ 0: a random element of weight
	// ScaledWeight(a, |x|, diameter) that lies on a shortest path from the
	// identity to x if a ≤ 1, and on one that goes on through x if a > 1.
	// Where such a path ends sooner, its end is the result.
	Scale(x []E, a []float64, rng *Rand)
	// Cross sets z to a recombination of parent and mutant that takes a share
	// of about rate from the mutant.
	Cross(z, parent, mutant []E, rate []float64, rng *Rand)
}

// ScaledWeight returns the weight of a ⊙ x, which is min(⌈a·|x|⌉, diameter).
// Rounding errors do not raise the ceiling: 0.07·100 gives 7. A scalar that is
// negative or NaN counts as 0.
func ScaledWeight(a float64, weight, diameter int) int {
	return kernel.ScaledWeight(a, weight, diameter)
}

// rows returns count slices of the given length, side by side in memory.
func rows[S ~[]T, T any](count, length int) []S { return spacedRows[S](count, length, length) }

// spacedRows is rows that start at multiples of a stride.
func spacedRows[S ~[]T, T any](count, length, stride int) []S {
	storage := make(S, count*stride)
	all := make([]S, count)
	for i := range all {
		all[i] = storage[i*stride:][:length:length]
	}
	return all
}
