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
