package problems

import (
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// Construct takes the best of n(K+1) random strings, where K+1 is the most bits
// that a sub-function reads.
func (l *Landscape) Construct(x algebra.BitString, rng *algebra.Rand, pay Meter) {
	width := 0
	for _, t := range l.terms {
		width = max(width, len(t.bits))
	}
	g := &algebra.BitStrings{N: l.bits}
	g.Random([]algebra.BitString{x}, rng)
	if !pay(1) {
		return
	}
	candidate, least := g.New(1), l.Cost(x)
	for tried := 1; tried < l.bits*width && pay(1); tried++ {
		g.Random(candidate, rng)
		if cost := l.Cost(candidate[0]); cost < least {
			least = cost
			copy(x, candidate[0])
		}
	}
}

// flipSearch keeps the gain of flipping each bit up to date, through the
// sub-functions that hold the bit last flipped.
type flipSearch struct {
	*Landscape
	flips    [][]flip // for each term, one for each bit that it reads
	patterns []int    // for each term, the index of its present value
	gains    []int64
}

// flip says which places of a term's pattern change with a bit.
type flip struct{ bit, places int }

// NewLocalSearch returns a best-improvement search over single flips.
func (l *Landscape) NewLocalSearch() LocalSearch[algebra.BitString] {
	s := &flipSearch{l, make([][]flip, len(l.terms)), make([]int, len(l.terms)), make([]int64, l.bits)}
	for i, t := range l.terms {
		for j, bit := range t.bits {
			at := slices.IndexFunc(s.flips[i], func(f flip) bool { return f.bit == bit })
			if at < 0 {
				at, s.flips[i] = len(s.flips[i]), append(s.flips[i], flip{bit: bit})
			}
			s.flips[i][at].places |= 1 << (len(t.bits) - 1 - j)
		}
	}
	return s.improve
}

func (s *flipSearch) improve(x algebra.BitString, _ float64, pay Meter) float64 {
	sum, reads := s.start(x)
	for pay(float64(reads) / float64(len(s.terms))) {
		most := slices.Max(s.gains)
		if most <= 0 {
			break
		}
		bit := slices.Index(s.gains, most)
		x.Flip(bit)
		sum, reads = sum+most, 0
		for _, i := range s.holders[bit] {
			reads += s.credit(i, -1)
			for _, f := range s.flips[i] {
				if f.bit == bit {
					s.patterns[i] ^= f.places
				}
			}
			reads += s.credit(i, +1)
		}
	}
	return -float64(sum) / s.scale
}

func (s *flipSearch) start(x algebra.BitString) (sum int64, reads int) {
	clear(s.gains)
	for i := range s.terms {
		pattern := 0
		for _, f := range s.flips[i] {
			pattern |= f.places & -x.Bit(f.bit)
		}
		s.patterns[i] = pattern
		sum += s.terms[i].values[pattern]
		reads += s.credit(i, +1)
	}
	return sum, reads
}

// credit adds a term's share to the gains of its bits, or takes it away, and
// returns how many values it read.
func (s *flipSearch) credit(term int, sign int64) int {
	values, pattern := s.terms[term].values, s.patterns[term]
	for _, f := range s.flips[term] {
		s.gains[f.bit] += sign * (values[pattern^f.places] - values[pattern])
	}
	return 1 + len(s.flips[term])
}
