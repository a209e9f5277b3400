package kernel

import "math/bits"

// countedRows is the number of rows that countInversions holds at once.
const countedRows = 4

// Weights sets weights[i] to the number of inversions of x[i].
func (s *Sorter) Weights(weights []int32, x [][]uint16) {
	const fewestLanes = 4 // that repay a block
	b := s.block
	for weights = weights[:len(x)]; shufflable(len(b.rows)) && len(x) >= fewestLanes; {
		var counts [rowBytes]int32
		packBytes(b.rows, inLanes(x, &b.members))
		countInversions(&counts, b.rows[:(len(b.rows)+countedRows-1)&-countedRows], &s.least[0])
		done := copy(weights, counts[:])
		x, weights = x[done:], weights[done:]
	}
	for i, p := range x {
		weights[i] = int32(Weight(p))
	}
}

// Weight returns the number of inversions of x: for each item, how many greater
// ones are in the set of those already seen.
func Weight(x []uint16) int {
	if len(x) > 64 {
		return longWeight(x)
	}
	var seen uint64
	weight, i := 0, 0
	count := func(item uint16) {
		weight += bits.OnesCount64(seen >> (item & 63))
		seen |= 1 << (item & 63)
	}
	for ; i < len(x)-3; i += 4 {
		four := (*[4]uint16)(x[i : i+4 : i+4])
		count(four[0])
		count(four[1])
		count(four[2])
		count(four[3])
	}
	for _, item := range x[i:] {
		count(item)
	}
	return weight
}

// longWeight takes the items 256 at a time. One word counts,
// in four fields, the items seen above each quarter of such a range.
func longWeight(x []uint16) int {
	const ones = 0x0001000100010001
	weight := 0
	for low := 0; low < len(x); low += 256 {
		var seen [4]uint64
		var above uint64
		for _, item := range x {
			offset := int(item) - low
			if offset >= 256 {
				above += ones
			} else if offset >= 0 {
				quarter := offset >> 6 & 3
				weight += bits.OnesCount64(seen[quarter]>>(offset&63)) + int(uint16(above>>(16*quarter)))
				seen[quarter] |= 1 << (offset & 63)
				above += ones & (1<<(16*quarter) - 1)
			}
		}
	}
	return weight
}
