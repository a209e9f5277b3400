package algebra

import "github.com/aeatune/aeatune/internal/kernel"

// Scale replaces x with a ⊙ x by clearing random ones, or setting random zeros.
func (g *BitStrings) Scale(x []BitString, a []float64, rng *Rand) {
	strings, n := g.checked(x), int32(g.N)
	g.startSieve(strings, rng)
	weights, wanted := g.weights[:len(x)], g.wanted[:len(x)]
	kernel.ScaledWeights(wanted, weights, a, g.N)
	g.sieve.Keep(strings, kernel.Less(g.indices, wanted, weights), weights, wanted)

	// A string that is to be mostly ones has its complement shrunk.
	dense := g.indices[:0]
	for _, i := range kernel.Less(g.indices, weights, wanted) {
		if 2*wanted[i] <= n {
			g.setZeros(x[i], int(wanted[i]-weights[i]), rng)
			continue
		}
		g.complement(x[i])
		weights[i], wanted[i], dense = n-weights[i], n-wanted[i], append(dense, i)
	}
	g.sieve.Keep(strings, dense, weights, wanted)
	for _, i := range dense {
		g.complement(x[i])
	}
}

// setZeros sets count random zeros of a string that is mostly zeros.
func (g *BitStrings) setZeros(x BitString, count int, rng *Rand) {
	for count > 0 {
		bit := rng.IntN(g.N)
		count -= 1 - x.Bit(bit)
		x[bit>>6] |= 1 << (bit & 63)
	}
}

func (g *BitStrings) complement(x BitString) {
	for w := range x {
		x[w] = ^x[w]
	}
	g.trim(x)
}
