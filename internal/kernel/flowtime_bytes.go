package kernel

import (
	"math"
	"slices"
)

// byteShop is a Flowshop's kernel for few jobs and short times, where looking
// the times up with byte shuffles beats loading them lane by lane.
type byteShop struct {
	times [][chunk]uint8 // each machine's chunks, each xor the one before, as in Landscape.plane
	free  [][2][wordLanes]uint16
}

// newByteShop returns nil unless the times fit bytes and the jobs are few.
func newByteShop(times []int64, machines int) *byteShop {
	const mostJobs = 6 * chunk
	jobs := len(times) / machines
	if jobs > mostJobs || slices.Max(times) > math.MaxUint8 {
		return nil
	}
	chunks := (jobs + chunk - 1) / chunk
	s := &byteShop{times: make([][chunk]uint8, machines*chunks), free: make([][2][wordLanes]uint16, machines)}
	for i, time := range times {
		job, machine := i/machines, i%machines
		if job >= chunk {
			time ^= times[i-chunk*machines]
		}
		s.times[machine*chunks+job/chunk][job%chunk] = uint8(time)
	}
	return s
}

// evaluate stores the total flowtime or the makespan of each member of the block.
func (s *byteShop) evaluate(totals []*float64, b *block, makespan bool) {
	var sums [4][8]uint32
	pack[uint8](b)
	clear(s.free)
	flowBytes(&sums, s.free, b.rows, &s.times[0], len(s.times)/len(s.free))
	last := &s.free[len(s.free)-1]
	for l, total := range totals {
		if makespan {
			*total = float64(last[l&1][l>>1&15])
		} else {
			*total = float64(sums[l&3][l>>2&7])
		}
	}
}
