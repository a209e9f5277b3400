package kernel

import (
	"math/bits"
	"unsafe"
)

// row is one vector register's worth of lanes.
type row = [4]uint64

// lane is the type of one individual's share of a row.
type lane interface{ uint8 | uint16 | uint32 }

const (
	rowBytes  = 32
	wordLanes = rowBytes / 2
	// mostNarrow is the length of the longest permutation whose items fit a
	// byte lane and leave its top bit free.
	mostNarrow = 128
	// tile is the least number of items that the AVX2 kernels move at once.
	// Shorter permutations take the portable path.
	tile = 8
)

func laneCount[L lane]() int { return rowBytes / int(unsafe.Sizeof(L(0))) }

// lanesOf returns the lanes of r. Only the first laneCount may be used.
func lanesOf[L lane](r *row) []L { return unsafe.Slice((*L)(unsafe.Pointer(r)), laneCount[L]()) }

// block holds several permutations transposed: row i has the item at position
// i of each, so that one instruction treats that position in all of them.
type block struct {
	rows    []row
	members [rowBytes][]uint16
	count   int // of members in use
}

func newBlock(n int) *block {
	// The allocator aligns a power of two, so no row straddles a cache line.
	rows := make([]row, n, 1<<bits.Len(uint(n+countedRows)))
	for i, padded := n, rows[:cap(rows)]; i < len(padded); i++ {
		const top = 0x7f7f7f7f7f7f7f7f // no item is greater, so it adds no inversions
		padded[i] = row{top, top, top, top}
	}
	b, blank := &block{rows: rows}, make([]uint16, n)
	for l := range b.members { // the assembly visits those not in use too
		b.members[l] = blank
	}
	return b
}

// add makes x the next member.
func (b *block) add(x []uint16) {
	b.members[b.count] = x[:len(b.rows)]
	b.count++
}

// inLanes returns the first permutations of x, one for each byte lane. If there
// are too few, they are repeated in spare.
func inLanes(x [][]uint16, spare *[rowBytes][]uint16) *[rowBytes][]uint16 {
	if len(x) >= rowBytes {
		return (*[rowBytes][]uint16)(x)
	}
	for count := copy(spare[:], x); count < rowBytes; count *= 2 {
		copy(spare[count:], spare[:count])
	}
	return spare
}

// pack copies the members into the rows, in lanes of type L.
func pack[L lane](b *block) {
	switch {
	case !Vector || len(b.rows) < laneCount[L]()/2: // too few for the assembly
		for l, x := range b.members[:b.count] {
			putLane[L](b.rows, l, x)
		}
	case laneCount[L]() == rowBytes:
		packBytes(b.rows, &b.members)
	default:
		packWords(b.rows, &b.members)
	}
}

// unpack copies at least a chunk of rows back to the members. It needs Vector.
func unpack[L lane](b *block) {
	if laneCount[L]() == rowBytes {
		unpackBytes(b.rows, &b.members)
	} else {
		unpackWords(b.rows, &b.members)
	}
}

// laneAt returns the same lane as first, some rows further on.
func laneAt[L lane](first unsafe.Pointer, rows int) *L { return (*L)(unsafe.Add(first, rows*rowBytes)) }

// putLane copies x into lane l of the first rows.
func putLane[L lane](rows []row, l int, x []uint16) {
	if len(x) == 0 {
		return
	}
	first, i := unsafe.Pointer(&lanesOf[L](&rows[:len(x)][0])[l]), 0
	for ; i < len(x)-3; i += 4 {
		to, from := unsafe.Add(first, i*rowBytes), (*[4]uint16)(x[i:i+4:i+4])
		*laneAt[L](to, 0), *laneAt[L](to, 1), *laneAt[L](to, 2), *laneAt[L](to, 3) = L(from[0]), L(from[1]), L(from[2]), L(from[3])
	}
	for ; i < len(x); i++ {
		*laneAt[L](first, i) = L(x[i])
	}
}

// getLane copies lane l of the first rows into x.
func getLane[L lane](x []uint16, rows []row, l int) {
	if len(x) == 0 {
		return
	}
	first, i := unsafe.Pointer(&lanesOf[L](&rows[:len(x)][0])[l]), 0
	for ; i < len(x)-3; i += 4 {
		from, to := unsafe.Add(first, i*rowBytes), (*[4]uint16)(x[i:i+4:i+4])
		to[0], to[1], to[2], to[3] = uint16(*laneAt[L](from, 0)), uint16(*laneAt[L](from, 1)), uint16(*laneAt[L](from, 2)), uint16(*laneAt[L](from, 3))
	}
	for ; i < len(x); i++ {
		x[i] = uint16(*laneAt[L](first, i))
	}
}
