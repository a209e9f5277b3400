// Package domain holds the sets of values that one parameter can take, and the
// mapping between a value, its text and the code that a search moves.
package domain

import "math"

// Domain is a set of values. A value is held raw in an int64: an integer as
// itself, a label as its position, a real as its bits.
type Domain interface {
	// Decode gives the value nearest to any code but NaN.
	Decode(code float64) (raw int64)
	// Encode inverts Decode.
	Encode(raw int64) (code float64)
	// Parse reads a value and checks that it is in the set.
	Parse(text string) (raw int64, err error)
	// Format writes a value as the target receives it.
	Format(raw int64) string
	// Number gives a value as a number, NaN if it is a word.
	Number(raw int64) float64
	// Each visits the values in order until visit returns false. It reports
	// whether it visited them all, which it cannot in a continuum.
	Each(visit func(raw int64) bool) bool
}

// Values holds a raw value for each parameter, then, from the far end, one bit
// for each that is active. An inactive value is zero.
type Values []int64

// NewValues makes room for n parameters, all inactive.
func NewValues(n int) Values { return make(Values, n+(n+63)/64) }

// Active reports whether parameter i has a value.
func (v Values) Active(i int) bool { return v[len(v)-1-i>>6]>>(i&63)&1 != 0 }

// Set makes parameter i active.
func (v Values) Set(i int, raw int64) {
	v[i] = raw
	v[len(v)-1-i>>6] |= 1 << (i & 63)
}

// Unset makes parameter i inactive.
func (v Values) Unset(i int) {
	v[i] = 0
	v[len(v)-1-i>>6] &^= 1 << (i & 63)
}

// interior keeps the codes 0 and 1 for the bounds.
func interior(code float64) float64 {
	return min(max(code, math.SmallestNonzeroFloat64), 1-0x1p-53)
}
