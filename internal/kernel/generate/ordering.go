package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	laneRowBytes = 256 // the positions of one item in 128 orders
	mostVectors  = laneRowBytes / rowBytes
)

func positionRanges() {
	function("positionRanges", "func(ranges *[2][128]uint8, positions *[128]uint16, n, vectors int)", "finds each item's least and greatest position.")
	ranges, row, n := argument("ranges"), argument("positions"), argument("n")
	ones := splat(^uint64(0))
	cases(argument("vectors"), 1, mostVectors, func(vectors int) {
		item := zero()
		while(item, n, 1, func() {
			least, most := load(at(row, 0)), load(at(row, 0))
			for v := 1; v < vectors; v++ {
				positions := load(at(row, v*rowBytes))
				VPMINUW(positions, least, least)
				VPMAXUW(positions, most, most)
			}
			VPXOR(ones, most, most)
			for side, v := range []VecVirtual{least, most} {
				upper, found := XMM(), GP32()
				VEXTRACTI128(U8(1), v, upper)
				VPMINUW(v.AsX(), upper, upper)
				VPHMINPOSUW(upper, upper)
				VMOVD(upper, found)
				if side == 1 {
					NOTL(found)
				}
				MOVB(found.As8(), indexed(ranges, item, 1).Offset(side*mostNarrow))
			}
			ADDQ(U32(laneRowBytes), row)
		})
	})
	finish()
}

func overlaps() {
	function("overlaps", "func(pairs, among *[4][128]uint32, ranges *[2][128]uint8, n int) int",
		"keeps the pairs whose ranges of positions overlap, and counts them.")
	pairs, among, ranges, n := argument("pairs"), argument("among"), argument("ranges"), argument("n")
	first, count := zero(), zero()
	while(first, n, rowBytes, func() {
		least, most := load(indexed(ranges, first, 1)), load(indexed(ranges, first, 1).Offset(mostNarrow))
		a := copyOf(first)
		while(a, n, 1, func() {
			endsLater := apply(VPCMPGTB, apply(VPBROADCASTB, indexed(ranges, a, 1)), most)
			startsSooner := apply(VPCMPGTB, least, apply(VPBROADCASTB, indexed(ranges, a, 1).Offset(mostNarrow)))
			set := GP64()
			VPMOVMSKB(apply(and, endsLater, startsSooner), set.As32())
			ANDL(indexed(among, a, 4), set.As32())
			MOVL(set.As32(), indexed(pairs, a, 4))
			POPCNTQ(set, set)
			ADDQ(set, count)
		})
		ADDQ(U32(4*mostNarrow), pairs)
		ADDQ(U32(4*mostNarrow), among)
	})
	Store(count, ReturnIndex(0))
	finish()
}

// sumPairs adds in words, and widens the sums before they could overflow.
func sumPairs() {
	function("sumPairs", "func(sums *[128]int32, positions *[128]uint16, pairs *[4][128]uint32, digits *[128]int16, n, vectors int)",
		"adds to each lane the digits of those of the pairs in which a precedes b.")
	positions, pairs, n := argument("positions"), argument("pairs"), argument("n")
	cases(argument("vectors"), 1, mostVectors, func(vectors int) {
		partial, room := make([]VecVirtual, vectors), copyOf(U32(1<<15-1))
		for v := range partial {
			partial[v] = zeros()
		}
		first := zero()
		while(first, n, rowBytes, func() {
			a := copyOf(first)
			while(a, n, 1, func() {
				set, next, done := GP64(), newLabel(), newLabel()
				MOVL(indexed(pairs, a, 4), set.As32())
				TESTQ(set, set)
				JZ(LabelRef(done))
				rowA, digits := copyOf(a), argument("digits")
				SHLQ(U8(8), rowA)
				ADDQ(rowA, digits)
				ADDQ(positions, rowA)
				Label(next)
				b := GP64()
				TZCNTQ(set, b)
				ADDQ(first, b)
				makeRoom(room, indexed(digits, b, 2), partial)
				digit := apply(VPBROADCASTW, indexed(digits, b, 2))
				SHLQ(U8(8), b)
				ADDQ(positions, b)
				for v, sum := range partial {
					precedes := apply(VPCMPGTW, at(rowA, v*rowBytes), load(at(b, v*rowBytes)))
					VPADDW(apply(and, digit, precedes), sum, sum)
				}
				BLSRQ(set, set)
				JNZ(LabelRef(next))
				Label(done)
			})
			ADDQ(U32(4*mostNarrow), pairs)
		})
		widen(partial)
	})
	finish()
}

// makeRoom takes a digit's magnitude off the room that the partial sums have left.
func makeRoom(room Register, digit Mem, partial []VecVirtual) {
	signed, size, enough := GP64(), GP64(), newLabel()
	MOVWQSX(digit, signed)
	MOVQ(signed, size)
	NEGQ(size)
	CMOVQLT(signed, size)
	SUBQ(size, room)
	JGE(LabelRef(enough))
	widen(partial)
	MOVQ(U32(1<<15-1), room)
	SUBQ(size, room)
	Label(enough)
}

// widen moves the partial sums into the argument sums.
func widen(partial []VecVirtual) {
	sums := argument("sums")
	for v, words := range partial {
		for half, part := range split(words) {
			place := at(sums, (2*v+half)*rowBytes)
			VMOVDQU(apply(VPADDD, place, apply(VPMOVSXWD, part)), place)
		}
		VPXOR(words, words, words)
	}
}
