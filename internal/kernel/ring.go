package kernel

import (
	"math/bits"
	"unsafe"
)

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
}

func newRing[L lane](n int) *ring {
	r := &ring{block: newBlock(n), seams: newBlock(n).rows, next: make([]uint32, n)}
	for i := range r.next {
		r.next[i] = uint32((i + 1) % n * rowBytes)
	}
	for l := range laneCount[L]() {
		// In bit-reversed order, the first few lanes are far apart too.
		r.starts[l] = n * int(bits.Reverse8(uint8(l))) >> 8
		lanesOf[L](&r.seams[n-1-r.starts[l]])[l] = ^L(0) >> 1
		r.block.members[l] = make([]uint16, n)
	}
	return r
}

// enter puts the jobs' items in the lanes.
func enter[L lane](r *ring, jobs []Job) {
	for l, job := range jobs {
		turned, start := r.block.members[l], r.starts[l]
		copy(turned[copy(turned, job.Items[start:]):], job.Items[:start])
	}
	r.block.count = len(jobs)
	pack[L](r.block)
}

// leave gives the jobs their items back.
func leave[L lane](r *ring, jobs []Job) {
	unpack[L](r.block)
	for l, job := range jobs {
		turned, start := r.block.members[l], r.starts[l]
		copy(job.Items[:start], turned[copy(job.Items[start:], turned):])
	}
}

// round draws roundSteps rows. Each swap in a lane spends one of its credits,
// and a lane without any waits.
func round[L lane](r *ring, credits *row, stream Stream) {
	switch {
	case !Vector:
		portableRound[L](r, credits, stream)
	case laneCount[L]() == rowBytes:
		roundBytes(r.block.rows, &r.seams[0], &r.next[0], credits, uint64(stream), roundSteps)
	default:
		roundWords(r.block.rows, &r.seams[0], &r.next[0], credits, uint64(stream), roundSteps)
	}
}

// step is two neighbouring rows, as offsets in bytes.
type step struct{ upper, lower uint32 }

// portableRound keeps several lanes in each word, and takes half a row at a time.
func portableRound[L lane](r *ring, credits *row, stream Stream) {
	var steps [roundSteps]step
	draws := laneCount[L]() / 8 // from one word, with a bias below 2⁻³⁶
	for i := 0; i < roundSteps; i += draws {
		var random, upper uint64
		random, stream = stream.Next()
		for d := range draws {
			upper, random = bits.Mul64(random, uint64(len(r.next)))
			steps[uint(i+d)%roundSteps] = step{uint32(upper) * rowBytes, r.next[upper]}
		}
	}
	for w := 0; w < len(credits); w += 2 {
		if credits[w]|credits[w+1] != 0 {
			halfRound[L](unsafe.Pointer(&r.block.rows[0][w]), unsafe.Pointer(&r.seams[0][w]), (*[2]uint64)(credits[w:]), &steps)
		}
	}
}

// halfRound is a round on two words of each row.
func halfRound[L lane](rows, seams unsafe.Pointer, credits *[2]uint64, steps *[roundSteps]step) {
	shift := 8*unsafe.Sizeof(L(0)) - 1
	ones := ^uint64(0) / uint64(^L(0))
	tops := ones << shift
	// With this bias, a lane's top bit says that it has credit.
	c0, c1 := credits[0]+tops-ones, credits[1]+tops-ones
	for i := range steps {
		a, b := (*[2]uint64)(unsafe.Add(rows, steps[i].upper)), (*[2]uint64)(unsafe.Add(rows, steps[i].lower))
		seam := (*[2]uint64)(unsafe.Add(seams, steps[i].upper))

		swap := c0 & tops &^ ((b[0] | seam[0] | tops) - a[0])
		c0 -= swap >> shift
		change := (a[0] ^ b[0]) & (swap - swap>>shift)
		a[0], b[0] = a[0]^change, b[0]^change

		swap = c1 & tops &^ ((b[1] | seam[1] | tops) - a[1])
		c1 -= swap >> shift
		change = (a[1] ^ b[1]) & (swap - swap>>shift)
		a[1], b[1] = a[1]^change, b[1]^change
	}
	credits[0], credits[1] = c0-tops+ones, c1-tops+ones
}
