package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const blockSignature = "func(rows [][4]uint64, members *[32][]uint16)"

// interleave pairs each register with the one a distance further on. It reuses
// them, or avo would reach for registers that only AVX-512 has.
func interleave(v []VecVirtual, distance int, low, high func(...Op)) []VecVirtual {
	var out []VecVirtual
	spare := YMM()
	for i := range v {
		if i&distance == 0 {
			low(v[i+distance], v[i], spare)
			high(v[i+distance], v[i], v[i+distance])
			out, spare = append(out, spare, v[i+distance]), v[i]
		}
	}
	return out
}

// transpose transposes the 8×8 words in each half of eight registers.
func transpose(v []VecVirtual) []VecVirtual {
	v = interleave(v, 1, VPUNPCKLWD, VPUNPCKHWD)
	v = interleave(v, 2, VPUNPCKLDQ, VPUNPCKHDQ)
	return interleave(v, 4, VPUNPCKLQDQ, VPUNPCKHQDQ)
}

// item returns the address of an item of a member.
func item(members Register, member int, position Register) Mem {
	return indexed(copyOf(at(members, member*sliceBytes)), position, 2)
}

func loadHalves(low, high Mem) VecVirtual {
	v := YMM()
	VBROADCASTI128(low, v)
	VINSERTI128(U8(1), high, v, v)
	return v
}

// packer transposes words. For byte lanes, two members first share each word.
func packer(name string, laneBytes int) {
	function(name, blockSignature, "transposes the members into at least 8 rows.")
	rows, n := slice("rows")
	members, greatest := argument("members"), YMM()
	VMOVQ(minus(n, 1), greatest.AsX())
	VPBROADCASTW(greatest.AsX(), greatest)
	eachTile(n, tile, func(first Register) {
		pair := func(member, distance int) VecVirtual {
			return loadHalves(item(members, member, first), item(members, member+distance, first))
		}
		v := make([]VecVirtual, tile)
		for i := range v {
			if laneBytes == 1 {
				v[i] = pair(2*i+1, 16)
				VPSLLW(U8(8), v[i], v[i])
				VPOR(pair(2*i, 16), v[i], v[i])
			} else { // these items become addresses, so no wrong one may pass
				v[i] = pair(i, 8)
				VPMINUW(greatest, v[i], v[i])
			}
		}
		out := rowsEnd(rows, first)
		for i, row := range transpose(v) {
			VMOVDQU(row, at(out, i*rowBytes))
		}
	})
	finish()
}

func unpacker(name string, laneBytes int) {
	function(name, blockSignature, "transposes at least 8 rows back into the members.")
	rows, n := slice("rows")
	members, lowBytes := argument("members"), splat(0x00ff00ff00ff00ff)
	eachTile(n, tile, func(first Register) {
		store := func(v VecVirtual, member, distance int) {
			VMOVDQU(v.AsX(), item(members, member, first))
			VEXTRACTI128(U8(1), v, item(members, member+distance, first))
		}
		in, v := rowsEnd(rows, first), make([]VecVirtual, tile)
		for i := range v {
			v[i] = load(at(in, i*rowBytes))
		}
		for i, words := range transpose(v) {
			if laneBytes == 1 {
				store(apply(and, lowBytes, words), 2*i, 16)
				store(apply(VPSRLW, U8(8), words), 2*i+1, 16)
			} else {
				store(words, i, 8)
			}
		}
	})
	finish()
}

// countInversions compares four rows at a time with all later ones.
func countInversions() {
	const held = 4
	function("countInversions", "func(counts *[32]uint16, rows [][4]uint64)",
		"counts the inversions in each byte lane. It reads up to 3 rows past the end.")
	row, n := slice("rows")
	end, low, high, nothing := rowsEnd(row, n), zeros(), zeros(), zeros()
	while(row, end, held*rowBytes, func() {
		var items, counts [held]VecVirtual
		compare := func(later VecVirtual, earlier int) {
			for i := range earlier {
				VPSUBB(apply(VPCMPGTB, later, items[i]), counts[i], counts[i])
			}
		}
		for i := range held {
			items[i], counts[i] = load(at(row, i*rowBytes)), zeros()
			compare(items[i], i)
		}
		later := minus(row, -held*rowBytes)
		while(later, end, rowBytes, func() { compare(load(at(later, 0)), held) })
		for i := 0; i < held; i += 2 {
			both := apply(VPADDB, counts[i], counts[i+1])
			VPADDW(apply(VPUNPCKLBW, nothing, both), low, low)
			VPADDW(apply(VPUNPCKHBW, nothing, both), high, high)
		}
	})
	out := argument("counts")
	for i, halves := range []U8{0x20, 0x31} {
		v := YMM()
		VPERM2I128(halves, high, low, v)
		VMOVDQU(v, at(out, i*rowBytes))
	}
	finish()
}

// round keeps each lane's credit less one, so that its sign says it is spent.
func round(name string, laneBytes int) {
	function(name, "func(rows [][4]uint64, credits *[4]uint64, stream uint64, steps int)", "is the AVX2 form of portableRound.")
	greater, add, subtract, most := VPCMPGTB, VPADDSB, VPSUBB, VPMAXSB
	if laneBytes == 2 {
		greater, add, subtract, most = VPCMPGTW, VPADDSW, VPSUBW, VPMAXSW
	}
	rows, positions := slice("rows")
	DECQ(positions)
	credits, stream, steps := argument("credits"), argument("stream"), argument("steps")
	minusOne := splat(^uint64(0))
	credit := apply(add, at(credits, 0), minusOne)
	stride, scramble := copyOf(U64(0xa0761d6478bd642f)), copyOf(U64(0xe7037ed1a0b428db))
	while(zero(), steps, 2, func() {
		ADDQ(stride, stream)
		MOVQ(stream, RAX)
		XORQ(scramble, RAX)
		MULQ(stream)
		XORQ(RDX, RAX)
		for range 2 {
			MULQ(positions)
			SHLQ(U8(5), RDX)
			upper := indexed(rows, RDX, 1)
			lower := upper.Offset(rowBytes)
			a, b := load(upper), load(lower)
			inverted, spent := apply(greater, b, a), credit
			if laneBytes == 2 {
				spent = apply(VPSRAW, U8(15), credit)
			}
			swap, newA, newB := apply(andNot, inverted, spent), YMM(), YMM()
			add(inverted, credit, credit)
			VPBLENDVB(swap, b, a, newA)
			VPBLENDVB(swap, a, b, newB)
			VMOVDQU(newA, upper)
			VMOVDQU(newB, lower)
		}
	})
	VMOVDQU(apply(subtract, minusOne, apply(most, minusOne, credit)), at(credits, 0))
	finish()
}
