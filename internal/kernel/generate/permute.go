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
	function(name, "func(z [][]uint16, x "+tables+", y [][]uint16, n int)", "sets each z = x ∘ y, for 16 to 128 items.")
	zs, count := slice("z")
	xs, ys, n := Load(Param("x").Base(), GP64()), Load(Param("y").Base(), GP64()), argument("n")
	last, lastFirst, whole := minus(n, chunk), YMM(), minus(n, 1)
	VMOVQ(last, lastFirst.AsX())
	VPBROADCASTB(lastFirst.AsX(), lastFirst)
	sixteen, nothing, size := splat(0x1010101010101010), zeros(), sliceBytesOf(count)
	SHRQ(U8(4), whole)
	cases(whole, 0, mostNarrow/chunk-1, func(whole int) {
		i := zero()
		while(i, size, sliceBytes, func() {
			z, y := copyOf(indexed(zs, i, 1)), copyOf(indexed(ys, i, 1))
			tables, lastTable := loadTables(xs, itemBytes, whole, last)
			for c := 0; c <= whole; c += 2 {
				place := func(x Register, c int) Mem {
					if c >= whole {
						return indexed(x, last, 2)
					}
					return at(x, 2*c*chunk)
				}
				index := apply(VPACKUSWB, place(y, c+1), load(place(y, c)))
				found := lookUp(index, tables, lastTable, lastFirst, sixteen)
				VMOVDQU(apply(VPUNPCKLBW, nothing, found), place(z, c))
				if c < whole {
					VMOVDQU(apply(VPUNPCKHBW, nothing, found), place(z, c+1))
				}
			}
		})
	})
	finish()
}

// loadTables returns the whole chunks of the next x, each xor the one before,
// and its last 16 items. It advances xs.
func loadTables(xs Register, itemBytes, whole int, last Register) (tables []VecVirtual, lastTable VecVirtual) {
	x, stride := xs, 256
	if itemBytes == 2 {
		x, stride = copyOf(at(xs, 0)), sliceBytes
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
