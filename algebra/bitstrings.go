package algebra

import "math/bits"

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
// by single flips.
type BitStrings struct {
	N int // at least 1

	pool, half BitString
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
	for i, sum := range z {
		a, b := x[i][:len(sum)], y[i][:len(sum)]
		for w := range sum {
			sum[w] = a[w] ^ b[w]
		}
	}
}

// Subtract sets z = x ⊖ y, which equals x ⊕ y.
func (g *BitStrings) Subtract(z, x, y []BitString) { g.Add(z, x, y) }

// Scale replaces x with a ⊙ x by clearing random ones, or setting random zeros.
func (g *BitStrings) Scale(x []BitString, a []float64, rng *Rand) {
	if len(g.pool) != wordsFor(g.N) {
		g.pool, g.half = NewBitString(g.N), NewBitString(g.N)
	}
	for i, s := range x {
		weight := s.Weight()
		switch target := ScaledWeight(a[i], weight, g.N); {
		case target < weight:
			g.thin(s, weight, target, rng)
		case target > weight:
			g.complement(s)
			g.thin(s, g.N-weight, g.N-target, rng)
			g.complement(s)
		}
	}
}

func (g *BitStrings) complement(x BitString) {
	for w := range x {
		x[w] = ^x[w]
	}
	g.trim(x)
}

// trim clears the bits past the end.
func (g *BitStrings) trim(x BitString) { x[len(x)-1] &= ^uint64(0) >> (-g.N & 63) }

// thin keeps a uniformly random choice of wanted among the size ones of x. It
// splits the undecided ones by coin tosses, and keeps a half whole if it fits.
func (g *BitStrings) thin(x BitString, size, wanted int, rng *Rand) {
	pool, half := g.pool[:len(x)], g.half[:len(x)]
	copy(pool, x)
	for wanted != size && wanted != 0 {
		count := 0
		for w := range pool {
			half[w] = pool[w] & rng.Uint64()
			count += bits.OnesCount64(half[w])
		}
		over := (wanted - count) >> 63
		for w := range pool {
			rest := pool[w] ^ half[w]
			x[w] &^= rest & uint64(over)
			pool[w] = rest ^ pool[w]&uint64(over)
		}
		wanted -= count &^ over
		size = count&over | (size-count)&^over
	}
	if wanted == 0 {
		for w := range pool {
			x[w] &^= pool[w]
		}
	}
}

// Cross is binomial crossover: each bit comes from the mutant with probability
// rate, and one random bit always does.
func (g *BitStrings) Cross(z, parent, mutant []BitString, rate []float64, rng *Rand) {
	for i, child := range z {
		old, other := parent[i][:len(child)], mutant[i][:len(child)]
		for w := range child {
			var taken uint64
			taken, rng.stream = rng.stream.Toss(old[w]^other[w], rate[i])
			child[w] = old[w] ^ taken
		}
		forced := rng.IntN(g.N)
		w := forced >> 6
		child[w] ^= (child[w] ^ other[w]) & (1 << (forced & 63))
	}
}
