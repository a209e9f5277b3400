package algebra

import "math/bits"

// change is a string whose weight is to go from one number to another.
type change struct{ index, from, to int32 }

// Scale replaces x with a ⊙ x by clearing random ones, or setting random zeros.
func (g *BitStrings) Scale(x []BitString, a []float64, rng *Rand) {
	shrinking, growing := g.changes(x, a)
	g.startSieve(len(x), rng)
	for _, c := range shrinking {
		g.sieve.Keep(x[c.index], int(c.from), int(c.to))
	}
	crowded := growing[:0]
	for _, c := range growing {
		if 2*int(c.to) <= g.N {
			g.sprinkle(x[c.index], int(c.to-c.from), rng)
			continue
		}
		g.complement(x[c.index])
		g.sieve.Keep(x[c.index], g.N-int(c.from), g.N-int(c.to))
		crowded = append(crowded, c)
	}
	g.sieve.Sift()
	for _, c := range crowded {
		g.complement(x[c.index])
	}
}

// changes sorts the strings by what ⊙ does to them, without a branch that the
// processor could not predict.
func (g *BitStrings) changes(x []BitString, a []float64) (shrinking, growing []change) {
	if len(g.growing) < len(x) {
		g.shrinking, g.growing = make([]change, len(x)), make([]change, len(x))
	}
	shrinking, growing, a = g.shrinking, g.growing, a[:len(x)]
	var shrunk, grown uint
	for i, s := range x {
		weight := s.Weight()
		target := ScaledWeight(a[i], weight, g.N)
		c := change{int32(i), int32(weight), int32(target)}
		shrinking[shrunk], growing[grown] = c, c
		shrunk += uint(target-weight) >> (bits.UintSize - 1)
		grown += uint(weight-target) >> (bits.UintSize - 1)
	}
	return shrinking[:shrunk], growing[:grown]
}

// sprinkle sets count random zeros of a string that is mostly zeros.
func (g *BitStrings) sprinkle(x BitString, count int, rng *Rand) {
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
