package algebra

import (
	"math/bits"

	"github.com/aeatune/aeatune/internal/kernel"
)

// BitString is a string of bits, packed: bit i is bit i%64 of word i/64. Bits
// past the end of the string are zero.
type BitString []uint64

// NewBitString returns a string of n zeros.
func NewBitString(n int) BitString { return make(BitString, wordsFor(n)) }

func wordsFor(n int) int { return (n + 63) / 64 }

// Bit returns bit i, as 0 or 1.
func (x BitString) Bit(i int) int { return int(x[i>>6] >> (i & 63) & 1) }

// Flip inverts bit i.
func (x BitString) Flip(i int) { x[i>>6] ^= 1 << (i & 63) }

// Weight returns |x|, the number of ones.
func (x BitString) Weight() int {
	ones := 0
	for _, word := range x {
		ones += bits.OnesCount64(word)
	}
	return ones
}

// BitStrings is the group of strings of N bits under exclusive or, generated
// by single flips. Its methods panic on a string with another number of words.
type BitStrings struct {
	N int // at least 1

	sieve kernel.Sieve
	// One of each for every string in a call.
	weights, wanted, indices []int32
}

// New returns count strings of zeros.
func (g *BitStrings) New(count int) []BitString { return rows[BitString](count, wordsFor(g.N)) }

// Copy sets z = x.
func (g *BitStrings) Copy(z, x []BitString) {
	for i := range z {
		copy(z[i], x[i])
	}
}

// Random sets z to uniformly random strings.
func (g *BitStrings) Random(z []BitString, rng *Rand) {
	for _, x := range z {
		for w := range x {
			x[w] = rng.Uint64()
		}
		g.trim(x)
	}
}

// Add sets z = x ⊕ y, their exclusive or.
func (g *BitStrings) Add(z, x, y []BitString) {
	kernel.Xor(kernel.Plain(z), kernel.Plain(x), kernel.Plain(y), wordsFor(g.N))
}

// Subtract sets z = x ⊖ y, which equals x ⊕ y.
func (g *BitStrings) Subtract(z, x, y []BitString) { g.Add(z, x, y) }

// trim clears the bits past the end.
func (g *BitStrings) trim(x BitString) { x[len(x)-1] &= ^uint64(0) >> (-g.N & 63) }

// Cross is binomial crossover: each bit comes from the mutant with probability
// rate, and one random bit always does.
func (g *BitStrings) Cross(z, parent, mutant []BitString, rate []float64, rng *Rand) {
	children, parents, mutants := kernel.Plain(z), kernel.Plain(parent), kernel.Plain(mutant)[:len(z)]
	// Only the bits in which the two differ need a toss.
	kernel.Xor(children, parents, mutants, wordsFor(g.N)) // which checks their lengths
	g.startSieve(children, rng)
	g.sieve.Toss(children, g.weights, rate)
	kernel.Xor(children, children, parents, wordsFor(g.N))
	n, stream := uint64(g.N), *rng.stream()
	for i, child := range children {
		var forced uint64
		forced, stream = stream.Below(n)
		w := forced >> 6
		child[w] ^= (child[w] ^ mutants[i][w]) & (1 << (forced & 63))
	}
	*rng.stream() = stream
}

// startSieve readies the sieve for x, and counts the weights.
func (g *BitStrings) startSieve(x [][]uint64, rng *Rand) {
	if len(g.weights) < len(x) {
		numbers := rows[[]int32](3, len(x))
		g.weights, g.wanted, g.indices = numbers[0], numbers[1], numbers[2]
	}
	g.sieve.Reserve(len(x), wordsFor(g.N))
	g.sieve.Stream = rng.fork()
	kernel.CountOnes(g.weights, x)
}

func (g *BitStrings) checked(x []BitString) [][]uint64 { return kernel.Checked(x, wordsFor(g.N)) }
