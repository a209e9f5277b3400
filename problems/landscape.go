package problems

import (
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// Limits on a landscape.
const (
	MaxBits  = 100_000 // in a solution
	MaxWidth = 20      // bits that one sub-function reads
)

// Subfunction is one term of a landscape.
type Subfunction struct {
	Bits   []int     // the bits it reads, from 0, most significant first
	Values []float64 // its value for each of the 2^len(Bits) patterns
}

// Landscape is an NK landscape: a sum of sub-functions of a few bits each, to
// be maximised. It is safe for concurrent use.
//
// Values are held as whole multiples of a power of ten, about 15 digits below
// the largest possible sum. Sums are then exact in any order, so a change from
// a neighbour and a full evaluation agree on every processor.
type Landscape struct {
	bits    int
	terms   []term
	holders [][]int // for each bit, the terms that read it, once each
	scale   float64 // the objective is the sum of the terms over scale
	leftover
}

type term struct {
	bits   []int
	values []int64
}

// at returns the term's value on x.
func (t *term) at(x algebra.BitString) int64 {
	pattern := 0
	for _, bit := range t.bits {
		pattern = pattern<<1 | x.Bit(bit)
	}
	return t.values[pattern]
}

// NewLandscape returns the sum of the sub-functions over strings of n bits.
func NewLandscape(n int, subfunctions []Subfunction) (*Landscape, error) {
	if n < 1 || n > MaxBits {
		return nil, fmt.Errorf("a landscape needs 1 to %d bits, not %d", MaxBits, n)
	}
	if len(subfunctions) == 0 {
		return nil, fmt.Errorf("a landscape needs at least one sub-function")
	}
	for i, s := range subfunctions {
		if err := s.check(n); err != nil {
			return nil, fmt.Errorf("sub-function %d %w", i+1, err)
		}
	}
	l := &Landscape{bits: n, holders: make([][]int, n), scale: decimalScale(subfunctions)}
	for i, s := range subfunctions {
		t := term{slices.Clone(s.Bits), make([]int64, len(s.Values))}
		for pattern, value := range s.Values {
			t.values[pattern] = int64(math.Round(value * l.scale))
		}
		for j, bit := range s.Bits {
			if !slices.Contains(s.Bits[:j], bit) {
				l.holders[bit] = append(l.holders[bit], i)
			}
		}
		l.terms = append(l.terms, t)
	}
	return l, nil
}

func (s Subfunction) check(n int) error {
	const largest = 1e100
	if len(s.Bits) < 1 || len(s.Bits) > MaxWidth {
		return fmt.Errorf("reads %d bits; it must read 1 to %d", len(s.Bits), MaxWidth)
	}
	if len(s.Values) != 1<<len(s.Bits) {
		return fmt.Errorf("has %d values, but its %d bits need %d", len(s.Values), len(s.Bits), 1<<len(s.Bits))
	}
	for _, bit := range s.Bits {
		if bit < 0 || bit >= n {
			return fmt.Errorf("reads bit %d, but the bits are 0 to %d", bit, n-1)
		}
	}
	for _, value := range s.Values {
		if !(math.Abs(value) <= largest) {
			return fmt.Errorf("has the value %g; values must be within ±%g", value, largest)
		}
	}
	return nil
}

// decimalScale returns the least power of ten that makes every value whole or,
// failing that, the greatest with which a sum can be read back from its cost.
func decimalScale(subfunctions []Subfunction) float64 {
	const largestSum, mostDigits = 1 << 50, 300
	bound := 0.0
	for _, s := range subfunctions {
		bound += max(slices.Max(s.Values), -slices.Min(s.Values))
	}
	digits := 0
	for bound*math.Pow10(digits) > largestSum {
		digits--
	}
	for _, s := range subfunctions {
		for _, value := range s.Values {
			for !isWhole(value, math.Pow10(digits)) && digits < mostDigits && bound*math.Pow10(digits+1) <= largestSum {
				digits++
			}
		}
	}
	return math.Pow10(digits)
}

func isWhole(value, scale float64) bool { return math.Round(value*scale)/scale == value }

// Size returns the number of bits.
func (l *Landscape) Size() int { return l.bits }

// Objective returns the sum of the sub-functions on x.
func (l *Landscape) Objective(x algebra.BitString) float64 {
	var total int64
	for i := range l.terms {
		total += l.terms[i].at(x)
	}
	return float64(total) / l.scale
}

// Cost is the negated objective.
func (l *Landscape) Cost(x algebra.BitString) float64 { return -l.Objective(x) }
