package kernel

import (
	"math/bits"
	"unsafe"
)

const (
	// chunk is the number of items in one byte shuffle's table.
	chunk = 16
	// batch is how many individuals go through one step of a kernel before
	// the next. A vector load stalls on narrower stores that are still in flight.
	batch = 16
)

func shufflable(n int) bool { return Vector && chunk <= n && n <= mostNarrow }

// Compose sets each z = x ∘ y. It panics unless all have n items.
func Compose(z, x, y [][]uint16, n int) {
	x, y = x[:len(z)], y[:len(z)]
	if shufflable(n) {
		mustFit(compose(z, x, y, n))
		return
	}
	z, x, y = Checked(z, n), Checked(x, n), Checked(y, n)
	if n < tile || n > 256 {
		for i := range z {
			lookUp(z[i], x[i], y[i])
		}
		return
	}
	var table [256]uint16
	for i := range z {
		copy(table[:], x[i])
		lookUpShort(z[i], &table, y[i])
	}
}

// Divide sets each z = y⁻¹ ∘ x. It overwrites work, and panics unless all have as many items.
func Divide(z, x, y [][]uint16, work []uint16) {
	n := len(work)
	y = Checked(y, n)
	if !shufflable(n) || len(z) == 0 {
		z, x = Checked(z, n), Checked(x, n)
		for i := range z {
			Invert(work, y[i])
			lookUp(z[i], work, x[i])
		}
		return
	}
	var inverses [batch][256]uint8
	for from := 0; from < len(z); from += batch {
		to := min(from+batch, len(z))
		invertBytes(&inverses[0], y[from:to], n)
		mustFit(composeBytes(z[from:to], inverses[:], x[from:to], n))
	}
}

func lookUp(z, table, indices []uint16) {
	z = z[:len(indices)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		to, from := (*[4]uint16)(z[i:i+4:i+4]), (*[4]uint16)(indices[i:i+4:i+4])
		to[0], to[1], to[2], to[3] = table[from[0]], table[from[1]], table[from[2]], table[from[3]]
	}
	for ; i < len(z); i++ {
		z[i] = table[indices[i]]
	}
}

// lookUpShort is lookUp without a bounds check for each item, for at least 8 of them.
func lookUpShort(z []uint16, table *[256]uint16, indices []uint16) {
	eight := func(to, from *[tile]uint16) {
		to[0], to[1], to[2], to[3] = table[uint8(from[0])], table[uint8(from[1])], table[uint8(from[2])], table[uint8(from[3])]
		to[4], to[5], to[6], to[7] = table[uint8(from[4])], table[uint8(from[5])], table[uint8(from[6])], table[uint8(from[7])]
	}
	last := len(indices) - tile
	to, from := (*[tile]uint16)(z), (*[tile]uint16)(indices)
	eight(to, from)
	for range (last - 1) / tile {
		to, from = after[[tile]uint16](&to[0], tile), after[[tile]uint16](&from[0], tile)
		eight(to, from)
	}
	eight((*[tile]uint16)(z[last:]), (*[tile]uint16)(indices[last:]))
}

// after returns the array that starts some items later, which must lie within the
// same slice. The compiler makes far shorter loops of this than of an index.
func after[A [4]uint16 | [tile]uint16](p *uint16, items int) *A {
	return (*A)(unsafe.Add(unsafe.Pointer(p), 2*items))
}

// Invert sets z[x[i]] = i. It is faster if z has a capacity of 256.
func Invert(z, x []uint16) {
	if len(x) <= 256 && cap(z) >= 256 {
		invertShort((*[256]uint16)(z[:256]), x)
		return
	}
	for i, item := range x {
		z[item] = uint16(i)
	}
}

// invertShort is Invert without a bounds check for each item.
func invertShort(z *[256]uint16, x []uint16) {
	i := 0
	for ; i < len(x)-7; i += 8 {
		p, at := (*[8]uint16)(x[i:i+8:i+8]), uint16(i)
		z[uint8(p[0])] = at
		z[uint8(p[1])] = at + 1
		z[uint8(p[2])] = at + 2
		z[uint8(p[3])] = at + 3
		z[uint8(p[4])] = at + 4
		z[uint8(p[5])] = at + 5
		z[uint8(p[6])] = at + 6
		z[uint8(p[7])] = at + 7
	}
	for ; i < len(x); i++ {
		z[uint8(x[i])] = uint16(i)
	}
}

// Equal reports whether x and y are the same, bit for bit.
func Equal[T uint16 | float64](x, y []T) bool { return asText(x) == asText(y) }

// asText lets the runtime's vector code compare slices.
func asText[T uint16 | float64](x []T) string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(x))), int(unsafe.Sizeof(T(0)))*len(x))
}

// Difference returns the shortest stretch outside which x and y agree.
func Difference(x, y []uint16) (from, to int) {
	if y = y[:len(x)]; Vector && len(x) >= chunk {
		from, to, lowest, highest := difference(&x[0], &y[0], len(x))
		if highest == 0 {
			return 0, 0
		}
		return from + bits.TrailingZeros32(lowest)/2, to + bits.Len32(highest)/2
	}
	if Equal(x, y) {
		return 0, 0
	}
	const four = 4 // items that one comparison takes
	agree := func(i int) bool { return *after[[four]uint16](&x[0], i) == *after[[four]uint16](&y[0], i) }
	for from+four <= len(x) && agree(from) {
		from += four
	}
	for x[from] == y[from] {
		from++
	}
	for to = len(x); to >= four && agree(to-four); {
		to -= four
	}
	for x[to-1] == y[to-1] {
		to--
	}
	return from, to
}
