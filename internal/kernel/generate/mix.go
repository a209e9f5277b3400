package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// half is the work on 8 of 16 items: their shuffle and their place in the queue.
type half struct{ shuffle, place Mem }

// mix queues the loose items of each order, then deals them into each frame.
func mix() {
	function("mix", "func(z, frame, order [][]uint16, n int, sets *uint64, queues, shuffles *uint16)",
		"is the AVX2 form of Mixer.mix, for a batch with 16 to 128 items.")
	mixPass("order", 0, func(items, _ VecVirtual, low, high half) {
		VPSHUFB(loadHalves(low.shuffle, high.shuffle), items, items)
		VMOVDQU(items.AsX(), low.place)
		VEXTRACTI128(U8(1), items, high.place)
	})
	mixPass("frame", 1, func(items, mask VecVirtual, low, high half) {
		dealt := apply(VPSHUFB, loadHalves(low.shuffle, high.shuffle), loadHalves(low.place, high.place))
		VPBLENDVB(mask, dealt, items, items)
	})
	finish()
}

// mixPass calls move for each 16 items of each permutation, with the mask of
// the loose ones. The second pass stores the items in z.
func mixPass(source string, pass int, move func(items, mask VecVirtual, low, high half)) {
	const tableBytes, queueBytes, setBytes = 16 << tile, 2 * (mostNarrow + chunk), 16
	sets, queue, shuffles, last := argument("sets"), argument("queues"), argument("shuffles"), minus(argument("n"), chunk)
	powers, signs := splat(0x8040201008040201), splat(0x8000800080008000)
	member := zero()
	size := AllocLocal(8)
	MOVQ(sliceBytesOf(Load(Param("z").Len(), GP64())), size)
	while(member, size, sliceBytes, func() {
		element := func(name string) Register { return copyOf(indexed(Load(Param(name).Base(), GP64()), member, 1)) }
		x, z, loose, i, next := element(source), element("z"), broadcast(at(sets, 0)), zero(), copyOf(queue)
		step := func(isLast bool) {
			items := load(indexed(x, i, 2))
			bit := apply(VPSHUFB, apply(or, signs, items), powers)
			mask := apply(VPCMPEQW, bit, apply(and, bit, apply(VPSHUFB, apply(VPSRLW, U8(3), items), loose)))
			lowSet, highSet, lowCount, highCount := GP64(), GP64(), GP64(), GP64()
			VPMOVMSKB(apply(VPACKSSWB, mask, mask), highSet.As32())
			MOVBLZX(highSet.As8(), lowSet.As32())
			SHRL(U8(24), highSet.As32())
			POPCNTQ(lowSet, lowCount)
			if isLast { // it overlaps the step before, so count back from the end
				POPCNTQ(at(sets, 0), next)
				POPCNTQ(at(sets, 8), highCount)
				ADDQ(highCount, next)
				POPCNTQ(highSet, highCount)
				SUBQ(highCount, next)
				SUBQ(lowCount, next)
				CMOVQLT(highCount, next) // only if x is no permutation
				LEAQ(indexed(queue, next, 2), next)
			} else {
				POPCNTQ(highSet, highCount)
			}
			shuffle := func(set Register) Mem {
				ADDQ(set, set)
				return indexed(shuffles, set, 8).Offset(pass * tableBytes)
			}
			move(items, mask, half{shuffle(lowSet), at(next, 0)}, half{shuffle(highSet), indexed(next, lowCount, 2)})
			if pass == 1 {
				VMOVDQU(items, indexed(z, i, 2))
			}
			if !isLast {
				ADDQ(highCount, lowCount)
				LEAQ(indexed(next, lowCount, 2), next)
			}
		}
		while(i, last, chunk, func() { step(false) })
		MOVQ(last, i)
		step(true)
		ADDQ(U8(setBytes), sets)
		ADDQ(U32(queueBytes), queue)
	})
}
