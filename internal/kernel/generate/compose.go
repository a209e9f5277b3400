package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const mostNarrow = 128

// composer holds x in registers, as tables of 16 bytes, and looks up 32 items
// of y at a time. The items of x are words, or bytes in arrays of 256.
func composer(name string, itemBytes int) {
	tables := "[][]uint16"
	if itemBytes == 1 {
		tables = "[][256]uint8"
	}
	function(name, "func(z [][]uint16, x "+tables+", y [][]uint16, n int) bool", "sets each z = x ∘ y, for 16 to 128 items, unless one has another length.")
	zs, count := slice("z")
	xs, ys, n := Load(Param("x").Base(), GP64()), Load(Param("y").Base(), GP64()), argument("n")
	last, lastFirst, whole := minus(n, chunk), YMM(), minus(n, 1)
	VMOVQ(last, lastFirst.AsX())
	VPBROADCASTB(lastFirst.AsX(), lastFirst)
	sixteen, nothing, size := splat(0x1010101010101010), zeros(), sliceBytesOf(count)
	SHRQ(U8(4), whole)
	cases(whole, 0, mostNarrow/chunk-1, func(whole int) {
		i, place := zero(), chunks{whole, last}.place
		while(i, size, sliceBytes, func() {
			z, y := dataOf(indexed(zs, i, 1), n), dataOf(indexed(ys, i, 1), n)
			tables, lastTable := loadTables(xs, itemBytes, whole, n, last)
			for c := 0; c <= whole; c += 2 {
				index := apply(VPACKUSWB, place(y, c+1), load(place(y, c)))
				found := lookUp(index, tables, lastTable, lastFirst, sixteen)
				VMOVDQU(apply(VPUNPCKLBW, nothing, found), place(z, c))
				if c < whole {
					VMOVDQU(apply(VPUNPCKHBW, nothing, found), place(z, c+1))
				}
			}
		})
	})
	finishChecked()
}

// loadTables returns the whole chunks of the next x, each xor the one before,
// and its last 16 items. It advances xs.
func loadTables(xs Register, itemBytes, whole int, n, last Register) (tables []VecVirtual, lastTable VecVirtual) {
	x, stride := xs, 256
	if itemBytes == 2 {
		x, stride = dataOf(at(xs, 0), n), sliceBytes
	}
	table := func(m Mem) VecVirtual {
		v := broadcast(m)
		if itemBytes == 2 {
			VPACKUSWB(broadcast(m.Offset(chunk)), v, v)
		}
		return v
	}
	for c := range whole {
		tables = append(tables, table(at(x, c*chunk*itemBytes)))
	}
	for c := whole - 1; c > 0; c-- {
		VPXOR(tables[c-1], tables[c], tables[c])
	}
	lastTable = table(indexed(x, last, uint8(itemBytes)))
	ADDQ(U32(stride), xs)
	return tables, lastTable
}

// lookUp relies on a shuffle giving zero for a negative index: the tables up to
// an index's own cancel to that one, and the later ones add nothing.
func lookUp(index VecVirtual, tables []VecVirtual, lastTable, lastFirst, sixteen VecVirtual) VecVirtual {
	if len(tables) == 0 {
		return apply(VPSHUFB, index, lastTable)
	}
	inLast, found := apply(VPSUBB, lastFirst, index), apply(VPSHUFB, index, tables[0])
	for _, table := range tables[1:] {
		VPSUBB(sixteen, index, index)
		VPXOR(apply(VPSHUFB, index, table), found, found)
	}
	VPBLENDVB(inLast, found, apply(VPSHUFB, inLast, lastTable), found)
	return found
}

// difference finds the ends without a branch on the data.
func difference() {
	function("difference", "func(x, y *uint16, n int) (from, to int, lowest, highest uint32)",
		"returns the first and the last chunk in which x and y differ, and the masks of the bytes that do.")
	x, y, n := argument("x"), argument("y"), argument("n")
	from, to, lowest, highest := zero(), zero(), zero(), zero()
	eachTile(n, chunk, func(first Register) {
		unlike := GP64()
		VPMOVMSKB(apply(VPCMPEQW, indexed(x, first, 2), load(indexed(y, first, 2))), unlike.As32())
		NOTL(unlike.As32())
		CMPQ(lowest, U8(0))
		CMOVQEQ(first, from)
		CMOVQEQ(unlike, lowest)
		TESTQ(unlike, unlike)
		CMOVQNE(first, to)
		CMOVQNE(unlike, highest)
	})
	Store(from, Return("from"))
	Store(to, Return("to"))
	Store(lowest.As32(), Return("lowest"))
	Store(highest.As32(), Return("highest"))
	finish()
}
