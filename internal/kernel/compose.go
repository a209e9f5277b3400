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
	batch = 8
)

// Checked returns x as the kernels take it, once it has made sure that every
// permutation has n items. The assembly relies on that.
func Checked[P ~[]uint16](x []P, n int) [][]uint16 {
	for _, p := range x {
		if len(p) != n {
			panic("a permutation has the wrong number of items")
		}
	}
	return *(*[][]uint16)(unsafe.Pointer(&x))
}

func shufflable(n int) bool { return Vector && chunk <= n && n <= mostNarrow }

// Compose sets each z = x ∘ y, on n items.
func Compose(z, x, y [][]uint16, n int) {
	x, y = x[:len(z)], y[:len(z)]
	if shufflable(n) {
		compose(z, x, y, n)
		return
	}
	for i := range z {
		lookUp(z[i], x[i], y[i])
	}
}

// Divide sets each z = y⁻¹ ∘ x. It overwrites work, which has as many items.
func Divide(z, x, y [][]uint16, work []uint16) {
	n := len(work)
	if !shufflable(n) {
		for i := range z {
			Invert(work, y[i])
			lookUp(z[i], work, x[i])
		}
		return
	}
	var inverses [batch][256]uint8
	for from := 0; from < len(z); from += batch {
		to := min(from+batch, len(z))
		for i, p := range y[from:to] {
			invertShort(&inverses[i], p)
		}
		composeBytes(z[from:to], inverses[:], x[from:to], n)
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
func invertShort[T uint8 | uint16](z *[256]T, x []uint16) {
	i := 0
	for ; i < len(x)-7; i += 8 {
		p, at := (*[8]uint16)(x[i:i+8:i+8]), T(i)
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
		z[uint8(x[i])] = T(i)
	}
}

// Equal reports whether x and y are the same.
func Equal(x, y []uint16) bool { return asText(x) == asText(y) }

// asText lets the runtime's vector code compare permutations.
func asText(x []uint16) string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(x))), 2*len(x))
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
	for x[from] == y[from] {
		from++
	}
	for to = len(x); x[to-1] == y[to-1]; {
		to--
	}
	return from, to
}
