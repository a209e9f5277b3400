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

// eachHalf covers the rows of byte lanes with squares of 16 items of 16 members.
// It gives body the square's first member, first position and first half row.
func eachHalf(body func(member int, position Register, rows Mem)) {
	rows, n := slice("rows")
	eachTile(n, chunk, func(first Register) {
		square := rowsEnd(rows, first)
		for member := 0; member < rowBytes; member += chunk {
			body(member, first, at(square, member))
		}
	})
	finish()
}

// packBytes lets two members share each word, and then transposes words.
func packBytes() {
	function("packBytes", blockSignature, "transposes the members into at least 16 rows.")
	members, shift := argument("members"), splat(0x0100010001000100)
	eachHalf(func(member int, position Register, rows Mem) {
		v := make([]VecVirtual, tile)
		for i := range v {
			v[i] = apply(VPMULLW, item(members, member+2*i+1, position), shift) // a shift cannot read memory
			VPOR(item(members, member+2*i, position), v[i], v[i])
		}
		for i, halves := range transpose(v) {
			storeHalves(halves, rows.Offset(i*rowBytes), rows.Offset((i+tile)*rowBytes))
		}
	})
}

func unpackBytes() {
	function("unpackBytes", blockSignature, "transposes at least 16 rows back into the members.")
	members, lowBytes := argument("members"), splat(0x00ff00ff00ff00ff)
	eachHalf(func(member int, position Register, rows Mem) {
		v := make([]VecVirtual, tile)
		for i := range v {
			v[i] = loadHalves(rows.Offset(i*rowBytes), rows.Offset((i+tile)*rowBytes))
		}
		for i, pair := range transpose(v) {
			VMOVDQU(apply(and, lowBytes, pair), item(members, member+2*i, position))
			VMOVDQU(apply(VPSRLW, U8(8), pair), item(members, member+2*i+1, position))
		}
	})
}

func packWords() {
	function("packWords", blockSignature, "transposes the members into at least 8 rows.")
	rows, n := slice("rows")
	members, greatest := argument("members"), YMM()
	VMOVQ(minus(n, 1), greatest.AsX())
	VPBROADCASTW(greatest.AsX(), greatest)
	eachTile(n, tile, func(first Register) {
		v := make([]VecVirtual, tile)
		for i := range v {
			v[i] = loadHalves(item(members, i, first), item(members, i+tile, first))
			VPMINUW(greatest, v[i], v[i]) // these items become addresses, so no wrong one may pass
		}
		out := rowsEnd(rows, first)
		for i, row := range transpose(v) {
			VMOVDQU(row, at(out, i*rowBytes))
		}
	})
	finish()
}

func unpackWords() {
	function("unpackWords", blockSignature, "transposes at least 8 rows back into the members.")
	rows, n := slice("rows")
	members := argument("members")
	eachTile(n, tile, func(first Register) {
		in, v := rowsEnd(rows, first), make([]VecVirtual, tile)
		for i := range v {
			v[i] = load(at(in, i*rowBytes))
		}
		for i, halves := range transpose(v) {
			storeHalves(halves, item(members, i, first), item(members, i+tile, first))
		}
	})
	finish()
}
