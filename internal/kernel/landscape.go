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

// Landscape sums terms over 32 bit strings at once, or 8 on the portable path.
//
// Each string has a byte lane, each bit a row. The rows of a term's bits make an
// index for byte shuffles, which look up its values 16 bits at a time.
type Landscape struct {
	width   int
	offsets []uint32 // of each term's rows
	planes  [][]byte // for each term and each chunk of its values: low bytes, high bytes
	values  []int64  // the portable path has these in place of planes
	least   int64    // the sum of what was taken off the terms to make them unsigned

	words    [][rowBytes]uint64 // word w of each lane's string
	rows     []row
	patterns [][8]uint8 // of each term in each lane, on the portable path
}

// NewLandscape prepares terms over strings of n bits. It returns nil if a
// term is too wide.
func NewLandscape(terms []Term, n int) *Landscape {
	l := &Landscape{width: leastWidth}
	for _, t := range terms {
		l.width = max(l.width, len(t.Bits))
	}
	if l.width > mostWidth {
		return nil
	}
	l.words = make([][rowBytes]uint64, (n+63)/64)
	l.rows = make([]row, (n+7)&^7, 64*len(l.words))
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
	if !Vector {
		l.patterns = make([][8]uint8, len(values)>>l.width)
		l.values = append(values, make([]int64, 1<<8)...) // so that any byte is an index of any term
		return l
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
