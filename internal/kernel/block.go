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
	rowBytes = 32
	// mostNarrow is the length of the longest permutation whose items fit a
	// byte lane and leave its top bit free.
	mostNarrow = 128
	// tile is the number of items that the AVX2 kernels move at once. Shorter
	// permutations take the portable path.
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

// pack copies the members into the rows, in lanes of type L.
func pack[L lane](b *block) {
	if !Vector || len(b.rows) < tile {
		for l, x := range b.members[:b.count] {
			for i := range b.rows {
				lanesOf[L](&b.rows[i])[l] = L(x[i])
			}
		}
		return
	}
	if laneCount[L]() == rowBytes {
		packBytes(b.rows, &b.members)
	} else {
		packWords(b.rows, &b.members)
	}
}

// unpack copies the rows back to the members.
func unpack[L lane](b *block) {
	switch {
	case !Vector || len(b.rows) < tile:
		for l, x := range b.members[:b.count] {
			for i := range b.rows {
				x[i] = uint16(lanesOf[L](&b.rows[i])[l])
			}
		}
	case laneCount[L]() == rowBytes:
		unpackBytes(b.rows, &b.members)
	default:
		unpackWords(b.rows, &b.members)
	}
}
