package domain

import (
	"math"
	"strconv"
)

// Integers is a range of whole numbers. Each owns a cell of [0, 1], and is
// encoded as that cell's centre. All arithmetic is on offsets from the lower
// bound, so a narrow range of huge numbers is exact.
type Integers struct {
	low, high     int64
	cells         float64
	edge, logSpan float64 // logSpan is 0 on a linear scale
	bits          int     // of an offset that survive Encode and Decode
}

// NewIntegers needs low <= high, and low > 0 for a log scale.
func NewIntegers(low, high int64, log bool) *Integers {
	r := &Integers{low: low, high: high, cells: float64(uint64(high-low)) + 1, bits: 50}
	if log {
		r.edge = float64(low) - 0.5
		r.logSpan, r.bits = math.Log1p(r.cells/r.edge), 41
	}
	return r
}

// Decode implements Domain.
func (r *Integers) Decode(code float64) int64 {
	if code <= 0 {
		return r.low
	}
	offset := code * r.cells
	if r.logSpan > 0 {
		offset = r.edge * math.Expm1(code*r.logSpan)
	}
	if r.isCoarse(offset) {
		fraction, exponent := math.Frexp(offset)
		offset = math.Ldexp(math.Round(math.Ldexp(fraction, r.bits)), exponent-r.bits)
	}
	if code >= 1 || offset >= 0x1p64 || uint64(offset) >= uint64(r.high-r.low) {
		return r.high
	}
	return r.low + int64(uint64(offset))
}

func (r *Integers) isCoarse(offset float64) bool { return offset >= float64(uint64(1)<<r.bits) }

// Encode implements Domain.
func (r *Integers) Encode(raw int64) float64 {
	centre := float64(uint64(raw-r.low)) + 0.5
	switch {
	case raw == r.high && r.isCoarse(centre):
		return 1
	case r.logSpan > 0:
		return interior(math.Log1p(centre/r.edge) / r.logSpan)
	}
	return interior(centre / r.cells)
}

// Parse implements Domain.
func (r *Integers) Parse(text string) (int64, error) {
	n, err := ParseInteger(text)
	if err == nil && (n < r.low || n > r.high) {
		err = outside(r, text, r.low, r.high)
	}
	return n, err
}

// Format implements Domain.
func (*Integers) Format(raw int64) string { return strconv.FormatInt(raw, 10) }

// Number implements Domain.
func (*Integers) Number(raw int64) float64 { return float64(raw) }

// Each implements Domain.
func (r *Integers) Each(visit func(int64) bool) bool {
	for n := r.low; n < r.high; n++ {
		if !visit(n) {
			return false
		}
	}
	return visit(r.high)
}

// Truncate gives the whole part of x, or the end of int64 that it is beyond.
func Truncate(x float64) int64 {
	switch {
	case x >= 0x1p63:
		return math.MaxInt64
	case x <= -0x1p63:
		return math.MinInt64
	case math.IsNaN(x):
		return 0
	}
	return int64(x)
}
