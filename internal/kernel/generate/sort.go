package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// countInversions compares four rows at a time with the later ones, until no
// smaller item is left in any lane, which comes soon when they are nearly sorted.
func countInversions() {
	const held = 4
	function("countInversions", "func(counts *[32]int32, rows [][4]uint64, least *[4]uint64)",
		"counts the inversions in each byte lane. The rows come in fours; least is scratch for one of each four.")
	rows, n := slice("rows")
	least, size, low, high, nothing := argument("least"), GP64(), zeros(), zeros(), zeros()
	IMUL3Q(U8(rowBytes/held), n, size)
	row := func(group Register, i int) Mem { return indexed(rows, group, held).Offset(i * rowBytes) }

	smallest, back := splat(^uint64(0)), copyOf(size)
	while(zero(), size, rowBytes, func() {
		SUBQ(U8(rowBytes), back)
		for i := range held {
			VPMINUB(row(back, i), smallest, smallest)
		}
		VMOVDQU(smallest, indexed(least, back, 1))
	})

	group := zero()
	while(group, size, rowBytes, func() {
		var items, counts [held]VecVirtual
		compare := func(later VecVirtual, earlier int) {
			for i := range earlier {
				VPSUBB(apply(VPCMPGTB, later, items[i]), counts[i], counts[i])
			}
		}
		for i := range held {
			items[i], counts[i] = load(row(group, i)), zeros()
			compare(items[i], i)
		}
		greatest := apply(VPMAXUB, apply(VPMAXUB, items[0], items[1]), apply(VPMAXUB, items[2], items[3]))
		later, done := minus(group, -rowBytes), newLabel()
		while(later, size, rowBytes, func() {
			smaller := apply(VPCMPGTB, indexed(least, later, 1), greatest)
			VPTEST(smaller, smaller)
			JZ(LabelRef(done))
			for i := range held {
				compare(load(row(later, i)), held)
			}
		})
		Label(done)
		for i := 0; i < held; i += 2 {
			both := apply(VPADDB, counts[i], counts[i+1])
			VPADDW(apply(VPUNPCKLBW, nothing, both), low, low)
			VPADDW(apply(VPUNPCKHBW, nothing, both), high, high)
		}
	})
	out := argument("counts")
	for i, words := range []VecVirtual{low, high} {
		for half, part := range split(words) {
			VMOVDQU(apply(VPMOVZXWD, part), at(out, (2*half+i)*rowBytes))
		}
	}
	finish()
}
