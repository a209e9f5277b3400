package kernel

import "math/bits"

// ring is a block whose last row is followed by its first, and whose lanes each
// start at another row. One draw is then another position in each lane.
//
// Without this, similar permutations would make the very same swaps. Each would
// still follow the right law, but a swarm would lose diversity and do worse.
type ring struct {
	block  *block
	starts [rowBytes]int // the position that each lane has in row 0
	// seams[i] has the greatest item in the lanes that end at row i. Or-ed into
	// the next row, it hides an inversion across the seam.
	seams []row
	next  []uint32 // the offset in bytes of the row after each

	// The portable path's forms of those two.
	whole []row // has the top bit of the lanes that do not end at a row
	steps []step

	// Each lane has a buffer for two copies of its permutation. The block's
	// member is the stretch of it that begins at the lane's start.
	buffers []uint16
	stride  int      // the items from one buffer to the next
	mask    []uint16 // n words of ones, then n of zeros
}

func newRing[L lane](n int) *ring {
	stride := (2*n + chunk - 1) &^ (chunk - 1) // so that the first copies are aligned
	r := &ring{
		block: newBlock(n), seams: newBlock(n).rows, whole: newBlock(n).rows, next: make([]uint32, n),
		buffers: make([]uint16, stride*laneCount[L]()), stride: stride, mask: make([]uint16, 2*n),
	}
	for i := range n {
		r.next[i], r.mask[i] = uint32((i+1)%n*rowBytes), 0xffff
		r.steps = append(r.steps, step{uint32(i * rowBytes), r.next[i]})
		for l := range laneCount[L]() {
			lanesOf[L](&r.whole[i])[l] = ^(^L(0) >> 1)
		}
	}
	for l := range laneCount[L]() {
		// In bit-reversed order, the first few lanes are far apart too.
		r.starts[l] = n * int(bits.Reverse8(uint8(l))) >> 8
		lanesOf[L](&r.seams[n-1-r.starts[l]])[l] = ^L(0) >> 1
		lanesOf[L](&r.whole[n-1-r.starts[l]])[l] = 0
		r.block.members[l] = r.buffers[stride*l+r.starts[l]:][:n]
	}
	return r
}

// enter puts the members of x in the lanes.
func enter[L lane](r *ring, x [][]uint16, members []int32) {
	rows := r.block.rows
	if Vector && len(rows) >= chunk {
		copyTwice(&r.buffers[0], r.stride, &x[0], members, len(rows))
		r.block.count = len(members)
		pack[L](r.block)
		return
	}
	for l, i := range members {
		start := r.starts[l]
		putLane[L](rows, l, x[i][start:])
		putLane[L](rows[len(rows)-start:], l, x[i][:start])
	}
}

// leave gives the members their items back.
func leave[L lane](r *ring, x [][]uint16, members []int32) {
	rows := r.block.rows
	if Vector && len(rows) >= chunk {
		unpack[L](r.block)
		copyBack(&r.buffers[0], r.stride, &x[0], members, len(rows), &r.starts[0], &r.mask[len(rows)])
		return
	}
	for l, i := range members {
		start := r.starts[l]
		getLane[L](x[i][start:], rows, l)
		getLane[L](x[i][:start], rows[len(rows)-start:], l)
	}
}
