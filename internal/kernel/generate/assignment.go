package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// sumProducts goes through tiles of 8 positions and 16 items. Both matrices are
// padded with zeros, so what lies beyond n adds nothing.
func sumProducts() {
	function("sumProducts", "func(columns *int16, columnAt *uint32, rows *int16, rowAt *uint32, n int) int64",
		"sums the products of the transposed rows with the columns.")
	columns, columnAt, rows, rowAt, n := argument("columns"), argument("columnAt"), argument("rows"), argument("rowAt"), argument("n")
	line := func(first, offsets, index Register, k int) Mem {
		offset := GP64()
		MOVL(indexed(offsets, index, 4).Offset(4*k), offset.As32())
		return indexed(first, offset, 1)
	}
	total, position := zeros(), zero()
	while(position, n, tile, func() {
		item, strip := zero(), copyOf(rows)
		while(item, n, chunk, func() {
			v := make([]VecVirtual, tile)
			for k := range v {
				v[k] = load(line(strip, rowAt, position, k))
			}
			var sum VecVirtual
			for k, factors := range transpose(v) {
				products := apply(VPMADDWD, loadHalves(line(columns, columnAt, item, k), line(columns, columnAt, item, k+tile)), factors)
				if k > 0 {
					VPADDD(sum, products, products)
				}
				sum = products
			}
			upper := XMM()
			VEXTRACTI128(U8(1), sum, upper)
			VPADDQ(apply(VPADDQ, apply(VPMOVSXDQ, sum.AsX()), apply(VPMOVSXDQ, upper)), total, total)
			ADDQ(U8(2*chunk), strip)
		})
		ADDQ(U8(2*tile), columns)
	})
	returnSum(total)
}
