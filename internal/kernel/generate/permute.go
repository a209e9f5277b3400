package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// compose narrows x to tables of 16 bytes, and looks 32 items up in each.
func compose() {
	const chunk, mostChunks = 16, 16
	function("compose", "func(z, x, y *uint16, n int)", "is Compose for 16 to 256 items.")
	z, x, y, n := argument("z"), argument("x"), argument("y"), argument("n")
	tables, end := GP64(), GP64()
	LEAQ(AllocLocal(mostChunks*chunk), tables)
	MOVQ(tables, end)
	eachTile(n, chunk, func(first Register) {
		words, bytes := load(indexed(x, first, 2)), XMM()
		VPACKUSWB(indexed(x, first, 2).Offset(16), words.AsX(), bytes)
		VMOVDQU(bytes, at(end, 0))
		ADDQ(U8(chunk), end)
	})
	SUBQ(U8(chunk), end)

	last, lastFirst := minus(n, chunk), YMM()
	VMOVQ(last, lastFirst.AsX())
	VPBROADCASTB(lastFirst.AsX(), lastFirst)
	sixteen, guard, nothing := splat(0x1010101010101010), splat(0x7070707070707070), zeros()
	// Adding the guard sets the top bit, which gives zero, in every index past 15.
	lookUp := func(table Register, index VecVirtual) VecVirtual {
		bytes := YMM()
		VBROADCASTI128(at(table, 0), bytes)
		return apply(VPSHUFB, apply(VPADDUSB, guard, index), bytes)
	}
	i := zero()
	while(i, n, 2*chunk, func() {
		first, second := clamped(i, last), clamped(minus(i, -chunk), last)
		index := apply(VPACKUSWB, indexed(y, second, 2), load(indexed(y, first, 2)))
		found, table := lookUp(end, apply(VPSUBB, lastFirst, index)), copyOf(tables)
		while(table, end, chunk, func() {
			VPOR(lookUp(table, index), found, found)
			VPSUBB(sixteen, index, index)
		})
		VMOVDQU(apply(VPUNPCKLBW, nothing, found), indexed(z, first, 2))
		VMOVDQU(apply(VPUNPCKHBW, nothing, found), indexed(z, second, 2))
	})
	finish()
}

// mix queues the loose items of order, then deals them into frame.
func mix() {
	const tableBytes = 16 << tile
	function("mix", "func(z, frame, order *uint16, n int, loose *uint64, count int, queue, shuffles *uint16)",
		"is the AVX2 form of Mix for 8 to 128 items, count of which are loose.")
	queue, shuffles, count, last := argument("queue"), argument("shuffles"), argument("count"), minus(argument("n"), tile)
	loose := XMM()
	VMOVDQU(at(argument("loose"), 0), loose)
	powers, signs := splat(0x8040201008040201).AsX(), splat(0x8000800080008000).AsX()

	// pass calls move for each tile of x with the mask of its loose items, their
	// shuffle, and their place in the queue.
	pass := func(x Register, table int, move func(i Register, items, mask VecVirtual, shuffle, place Mem)) {
		i, next := zero(), zero()
		step := func(isLast bool) {
			items, mask, bit, set, size := XMM(), XMM(), XMM(), GP64(), GP64()
			VMOVDQU(indexed(x, i, 2), items)
			VPSRLW(U8(3), items, mask)
			VPSHUFB(mask, loose, mask)
			VPOR(signs, items, bit)
			VPSHUFB(bit, powers, bit)
			VPAND(bit, mask, mask)
			VPCMPEQW(bit, mask, mask)
			VPACKSSWB(mask, mask, bit)
			VPMOVMSKB(bit, set.As32())
			MOVBLZX(set.As8(), set.As32())
			POPCNTQ(set, size)
			SHLQ(U8(4), set)
			if isLast {
				MOVQ(count, next)
				SUBQ(size, next)
				CMOVQLT(count, next) // only if x is no permutation
			}
			move(i, items, mask, indexed(shuffles, set, 1).Offset(table*tableBytes), indexed(queue, next, 2))
			ADDQ(size, next)
		}
		while(i, last, tile, func() { step(false) })
		MOVQ(last, i)
		step(true)
	}
	pass(argument("order"), 0, func(_ Register, items, _ VecVirtual, shuffle, place Mem) {
		VPSHUFB(shuffle, items, items)
		VMOVDQU(items, place)
	})
	z := argument("z")
	pass(argument("frame"), 1, func(i Register, items, mask VecVirtual, shuffle, place Mem) {
		dealt := XMM()
		VMOVDQU(place, dealt)
		VPSHUFB(shuffle, dealt, dealt)
		VPBLENDVB(mask, dealt, items, items)
		VMOVDQU(items, indexed(z, i, 2))
	})
	finish()
}
