package kernel

import (
	"math/bits"
	"slices"
)

// Sorter runs random bubble sorts on permutations of one length. A step swaps
// two neighbours chosen uniformly among those that are out of order.
//
// It sorts a block of them at once: one random row is drawn for all lanes,
// and a lane that has no inversion there, or no swap left to make, ignores the
// draw. So each lane still picks uniformly among its own inversions.
type Sorter struct {
	ring            *ring
	ordered, padded []int32
	open            []uint16
	stream          Stream

	block *block // for Weights
	least [mostNarrow / countedRows]row
}

// NewSorter returns a sorter for permutations of n items.
func NewSorter(n int) *Sorter {
	s := &Sorter{block: newBlock(n), open: make([]uint16, n+tile)}
	if n <= mostNarrow {
		s.ring = newRing[uint8](n)
	} else {
		s.ring = newRing[uint16](n)
	}
	return s
}

// Sort makes swaps[i] steps on x[i], whose weight must be no less.
func (s *Sorter) Sort(x [][]uint16, swaps []int32, stream Stream) {
	s.stream = stream
	if jobs := s.order(swaps[:len(x)]); len(s.block.rows) <= mostNarrow {
		sortBlocks[uint8](s, x, swaps, jobs)
	} else {
		sortBlocks[uint16](s, x, swaps, jobs)
	}
}

// order lists the indices that have swaps, by falling number of bits, since
// a block takes as long as its slowest lane.
func (s *Sorter) order(swaps []int32) []int32 {
	if len(s.ordered) < len(swaps)+2*tile {
		s.ordered, s.padded = make([]int32, len(swaps)+2*tile), make([]int32, len(swaps)+tile)
	}
	if Vector {
		padded := s.padded[:(len(swaps)+tile-1)&^(tile-1)]
		clear(padded[copy(padded, swaps):])
		return s.ordered[:listByBits(&s.ordered[0], padded, &shuffles()[0][0])]
	}
	class := func(count int32) int { return bits.LeadingZeros32(uint32(count)) }
	var starts [34]int32
	for _, count := range swaps {
		starts[class(count)+1]++
	}
	for c := 1; c < len(starts); c++ {
		starts[c] += starts[c-1]
	}
	busy := starts[class(0)]
	for i, count := range swaps {
		s.ordered[starts[class(count)]] = int32(i)
		starts[class(count)]++
	}
	return s.ordered[:busy]
}

// Rough costs, in processor cycles, that decide when lanes are too idle to pay.
// Both paths must use the same, as the decision shapes the use of the stream.
const (
	roundCost = 3 * roundSteps
	swapCost  = 20 // of a swap in sortAlone
	itemCost  = 2  // of each item, before the first swap in sortAlone
)

func sortBlocks[L lane](s *Sorter, x [][]uint16, swaps, jobs []int32) {
	for members := range slices.Chunk(jobs, laneCount[L]()) {
		var owed [rowBytes]int32
		total, busy := 0, uint32(1)<<len(members)-1
		for l, i := range members[:min(len(members), rowBytes)] {
			count := swaps[i]
			owed[l] = count
			total += int(count)
		}
		if len(members)*len(s.block.rows)*itemCost+total*swapCost >= 2*roundCost {
			enter[L](s.ring, x, members)
			busy = sortTogether[L](s, &owed, total, busy)
			leave[L](s.ring, x, members)
		}
		for ; busy != 0; busy &= busy - 1 {
			l := bits.TrailingZeros32(busy)
			s.sortAlone(x[members[l]], int(owed[l]))
		}
	}
}

// sortTogether advances the lanes for as long as that beats doing them one by
// one. It returns the set of those that then still owe swaps.
func sortTogether[L lane](s *Sorter, owed *[rowBytes]int32, before int, owing uint32) uint32 {
	for {
		var seed uint64
		seed, s.stream = s.stream.Next()
		total, busy := round[L](s.ring, owed, owing, Stream(seed))
		if total*roundCost >= (before-total)*(bits.OnesCount32(busy)*len(s.block.rows)*itemCost+total*swapCost) {
			return busy
		}
		before, owing = total, busy
	}
}

// sortAlone sorts one permutation, from a list of the positions that are out of order.
func (s *Sorter) sortAlone(x []uint16, swaps int) {
	open, count, stream := s.open, 0, s.stream
	if Vector && len(x) > tile {
		count = descents(&open[0], &x[0], len(x), &shuffles()[0][0])
	} else {
		for i := 1; i < len(x); i++ {
			open[count] = uint16(i - 1)
			count += below(x[i], x[i-1])
		}
	}
	for range swaps {
		var pick uint64
		pick, stream = stream.Below(uint64(count))
		i := int(open[pick])
		count--
		open[pick] = open[count]
		high, low := x[i], x[i+1]
		x[i], x[i+1] = low, high
		// A neighbour between the two values makes a new inversion.
		if i > 0 {
			open[count] = uint16(i - 1)
			count += below(x[i-1]-low, high-low)
		}
		if i+2 < len(x) {
			open[count] = uint16(i + 1)
			count += below(x[i+2]-low, high-low)
		}
	}
	s.stream = stream
}

// below returns 1 if a < b and 0 otherwise, without a branch.
func below(a, b uint16) int { return int((uint32(a) - uint32(b)) >> 31) }
