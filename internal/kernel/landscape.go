package kernel

import (
	"math/bits"
	"slices"
)

// Term is a function of a few bits, most significant first.
type Term struct {
	Bits   []int
	Values []int64
}

const (
	// A byte shuffle looks up 4 bits, and its index has room for 7.
	leastWidth, mostWidth = 4, 7
	// termsPerPass bytes add up without overflowing 16 bits.
	termsPerPass = 256
)

// Landscape sums terms over 32 bit strings at once, with AVX2.
//
// Each string has a byte lane, each bit a row. The rows of a term's bits make an
// index for byte shuffles, which look up its values 16 bits at a time.
type Landscape struct {
	width   int
	offsets []uint32 // of each term's rows
	planes  [][]byte // for each term and each chunk of its values: low bytes, high bytes
	least   int64    // the sum of what was taken off the terms to make them unsigned

	words [][rowBytes]uint64 // word w of each lane's string
	rows  []row
}

// NewLandscape prepares terms over strings of n bits. It returns nil if Vector
// is off or a term is too wide.
func NewLandscape(terms []Term, n int) *Landscape {
	l := &Landscape{width: leastWidth}
	for _, t := range terms {
		l.width = max(l.width, len(t.Bits))
	}
	if !Vector || l.width > mostWidth {
		return nil
	}
	l.words = make([][rowBytes]uint64, (n+63)/64)
	l.rows = make([]row, 64*len(l.words))
	var values []int64
	for len(terms) > 0 {
		var merged Term
		merged, terms = merge(terms, l.width)
		least := slices.Min(merged.Values)
		l.least += least
		for _, bit := range merged.Bits {
			l.offsets = append(l.offsets, uint32(bit*rowBytes))
		}
		for _, value := range merged.Values {
			values = append(values, value-least)
		}
	}
	for shift, length := 0, bits.Len64(uint64(slices.Max(values))); shift < length; shift += digitBits {
		l.planes = append(l.planes, l.plane(values, shift))
	}
	return l
}

// merge adds up as many of the first terms as read at most width bits in all.
func merge(terms []Term, width int) (sum Term, rest []Term) {
	count := 0
	for _, t := range terms {
		union := slices.Concat(sum.Bits, t.Bits)
		slices.Sort(union)
		if union = slices.Compact(union); len(union) > width {
			break
		}
		sum.Bits, count = union, count+1
	}
	sum.Bits, sum.Values = append(sum.Bits, make([]int, width-len(sum.Bits))...), make([]int64, 1<<width)
	for _, t := range terms[:count] {
		for pattern := range sum.Values {
			own := 0
			for _, bit := range t.Bits {
				own = own<<1 | pattern>>(width-1-slices.Index(sum.Bits, bit))&1
			}
			sum.Values[pattern] += t.Values[own]
		}
	}
	return sum, terms[count:]
}

// plane holds one digit of the values. A chunk is stored xor the one before it:
// a shuffle gives zero for every later chunk than the index's own, so the xor
// of all the look-ups is the value.
func (l *Landscape) plane(values []int64, shift int) []byte {
	plane := make([]byte, 2*len(values))
	for i, value := range values {
		if i%(1<<l.width) >= chunk {
			value ^= values[i-chunk]
		}
		at := i/chunk*2*chunk + i%chunk
		plane[at], plane[at+chunk] = byte(value>>shift), byte(value>>(shift+8))
	}
	return plane
}

// Lanes is the number of strings that Sums takes.
const Lanes = rowBytes

// Instructions estimates the work for each string.
func (l *Landscape) Instructions() int {
	return (len(l.planes)*(3*len(l.offsets)+(10+7<<(l.width-leastWidth))*len(l.offsets)/l.width)+3*len(l.rows))/Lanes + 30
}

// Set puts x in a lane.
func (l *Landscape) Set(lane int, x []uint64) {
	for w, word := range x[:len(l.words)] {
		l.words[w][lane%Lanes] = word
	}
}

// Sums sets sums to the sum of the terms on the string in each lane.
func (l *Landscape) Sums(sums *[Lanes]int64) {
	spreadBits(&l.rows[0], l.words)
	for lane := range sums {
		sums[lane] = l.least
	}
	terms := len(l.offsets) / l.width
	for p, plane := range l.planes {
		for first := 0; first < terms; first += termsPerPass {
			sumTerms(sums, &l.rows[0], &l.offsets[first*l.width], &plane[2*first<<l.width], min(terms-first, termsPerPass), l.width, p*digitBits)
		}
	}
}
