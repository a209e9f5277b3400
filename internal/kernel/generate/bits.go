package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func gatherWords() {
	function("gatherWords", "func(z *[32]uint64, x [][]uint64, words int)", "sets z[w][l] = x[l][w].")
	xs, count := slice("x")
	z := argument("z")
	byLength(argument("words"), func(each eachWord) {
		l := zero()
		while(l, count, 1, func() {
			x, column := copyOf(at(xs, 0)), copyOf(z)
			each(func(word func(Register) Mem) {
				MOVQ(copyOf(word(x)), indexed(column, l, 8))
				ADDQ(U32(32*8), column)
			})
			ADDQ(U8(sliceBytes), xs)
		})
	})
	RET()
}

// spreadBits transposes bytes, and then splits each row of them into eight.
func spreadBits() {
	function("spreadBits", "func(rows *[4]uint64, words *[32]uint64, bytes int)", "makes a row of zeros and ones for each bit of 32 strings of so many bytes. The rows come in 64s.")
	words, count, eight := argument("words"), argument("bytes"), copyOf(U32(8))
	rows, ones := argument("rows"), splat(0x0101010101010101)
	zip := apply(VPUNPCKLQDQ, splat(0x0f070e060d050c04), splat(0x0b030a0209010800))
	while(zero(), argument("bytes"), 8, func() {
		v := make([]VecVirtual, tile)
		for i := range v {
			v[i] = loadHalves(at(words, 16*i), at(words, 16*(i+tile)))
			VPSHUFB(zip, v[i], v[i])
		}
		for i, bytes := range transpose(v) {
			VMOVDQU(bytes, at(rows, 8*i*rowBytes))
		}
		while(zero(), clamped(count, eight), 1, func() {
			bytes := load(at(rows, 0))
			for bit := range 8 {
				VMOVDQU(apply(and, ones, apply(VPSRLW, U8(bit), bytes)), at(rows, bit*rowBytes))
			}
			ADDQ(U32(8*rowBytes), rows)
		})
		ADDQ(U32(32*8), words)
		SUBQ(eight, count)
	})
	finish()
}

// byteSum adds up rows of bytes in words. All holds the even lanes' sums plus
// 256 times the odd lanes', which saves an instruction for each row.
type byteSum struct{ all, odd VecVirtual }

func (s byteSum) add(bytes VecVirtual) {
	VPADDW(bytes, s.all, s.all)
	VPADDW(apply(VPSRLW, U8(8), bytes), s.odd, s.odd)
}

// store writes the 32 sums as words, in the lanes' order.
func (s byteSum) store(m Mem) {
	even := apply(VPSUBW, apply(VPSLLW, U8(8), s.odd), s.all)
	for i, v := range []VecVirtual{apply(VPUNPCKLWD, s.odd, even), apply(VPUNPCKHWD, s.odd, even)} {
		storeHalves(v, m.Offset(16*i), m.Offset(16*i+32))
	}
}

func sumTerms() {
	const leastWidth, mostWidth = 4, 7
	function("sumTerms", "func(sums *[32]int64, rows *[4]uint64, offsets *uint32, plane *byte, terms, width, shift int)",
		"adds a plane of at most 256 terms, shifted left, to the sums.")
	rows, offsets, plane, terms := argument("rows"), argument("offsets"), argument("plane"), argument("terms")
	digit, sixteen := [2]byteSum{{zeros(), zeros()}, {zeros(), zeros()}}, splat(0x1010101010101010)
	cases(argument("width"), leastWidth, mostWidth, func(width int) {
		while(zero(), terms, 1, func() {
			index := pattern(rows, offsets, width)
			found := [2]VecVirtual{}
			for c := range 1 << (width - leastWidth) {
				if c > 0 {
					VPSUBB(sixteen, index, index)
				}
				for b := range found {
					bytes := apply(VPSHUFB, index, broadcast(at(plane, (2*c+b)*chunk)))
					if c > 0 {
						VPXOR(found[b], bytes, bytes)
					}
					found[b] = bytes
				}
			}
			digit[0].add(found[0])
			digit[1].add(found[1])
			ADDQ(U32(4*width), offsets)
			ADDQ(U32(2<<width), plane)
		})
	})
	parts, sums, shift := AllocLocal(128), argument("sums"), XMM()
	digit[0].store(parts)
	digit[1].store(parts.Offset(64))
	VMOVQ(argument("shift"), shift)
	for i := range 8 {
		sum := apply(VPADDQ, apply(VPMOVZXWQ, parts.Offset(8*i)), apply(VPSLLQ, U8(8), apply(VPMOVZXWQ, parts.Offset(64+8*i))))
		VMOVDQU(apply(VPADDQ, at(sums, i*rowBytes), apply(VPSLLQ, shift, sum)), at(sums, i*rowBytes))
	}
	finish()
}

// pattern returns the number that a term's bits spell in each lane.
func pattern(rows, offsets Register, width int) VecVirtual {
	row := func(i int) Mem {
		offset := GP64()
		MOVL(at(offsets, 4*i), offset.As32())
		return indexed(rows, offset, 1)
	}
	index := load(row(0))
	for i := 1; i < width; i++ {
		VPADDB(index, index, index)
		VPADDB(row(i), index, index)
	}
	return index
}
