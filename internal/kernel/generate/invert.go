package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// invertBytes is unrolled in full, so that an item takes two instructions.
func invertBytes() {
	const step = 4
	function("invertBytes", "func(z *[256]uint8, x [][]uint16, n int)", "sets z[l][x[l][i]] = i, for 16 to 128 items.")
	z, n := argument("z"), argument("n")
	xs, count := slice("x")
	place := func(item Mem) Mem {
		r := GP64()
		MOVBLZX(item, r.As32())
		return indexed(z, r, 1)
	}
	tail, end := []GPVirtual{minus(n, 3), minus(n, 2), minus(n, 1)}, sliceBytesOf(count)
	ADDQ(xs, end)
	while(xs, end, sliceBytes, func() {
		x, done := copyOf(at(xs, 0)), newLabel()
		for i := range mostNarrow {
			if i >= chunk && i%step == 0 {
				CMPQ(n, U32(i+step))
				JL(LabelRef(done))
			}
			MOVB(U8(i), place(at(x, 2*i)))
		}
		Label(done)
		for _, i := range tail {
			MOVB(i.As8(), place(indexed(x, i, 2)))
		}
		ADDQ(U32(256), z)
	})
	RET()
}

// locate looks for each item further and further from where the first lane has
// it. A position's sign says that the item has not been found yet.
func locate() {
	const blockBytes = mostNarrow * rowBytes
	function("locate", "func(positions *[128]uint16, rows *[4]uint64, counting *uint8, n, blocks, steps int) (stepsLeft int)",
		"sets positions[item][lane] from blocks of 128 rows, unless it runs out of steps. counting holds 0 to 127.")
	rows, counting, n, steps, stop := argument("rows"), argument("counting"), argument("n"), argument("steps"), newLabel()
	cases(argument("blocks"), 1, 4, func(blocks int) {
		i := zero()
		while(i, n, 1, func() {
			own, found := rowsEnd(rows, i), make([]VecVirtual, blocks)
			item, left, right := apply(VPBROADCASTB, at(own, 0)), copyOf(i), copyOf(i)
			look := func(position Register) {
				row, here := rowsEnd(rows, position), apply(VPBROADCASTB, indexed(counting, position, 1))
				for b := range found {
					VPBLENDVB(apply(VPCMPEQB, at(row, b*blockBytes), item), here, found[b], found[b])
				}
			}
			for b := range found {
				found[b] = apply(VPCMPEQB, item, item)
			}
			look(i)
			again, done, leftDone := newLabel(), newLabel(), newLabel()
			Label(again)
			missing, signs := GP32(), found[0]
			for _, v := range found[1:] {
				signs = apply(or, v, signs)
			}
			VPMOVMSKB(signs, missing)
			TESTL(missing, missing)
			JZ(LabelRef(done))
			DECQ(steps)
			JL(LabelRef(stop))
			DECQ(left)
			JL(LabelRef(leftDone))
			look(left)
			Label(leftDone)
			INCQ(right)
			CMPQ(right, n)
			JGE(LabelRef(again))
			look(right)
			JMP(LabelRef(again))
			Label(done)
			storeAsWords(found, at(own, 0))
		})
	})
	Label(stop)
	Store(steps, Return("stepsLeft"))
	finish()
}

// storeAsWords fills an item's row of the argument positions.
func storeAsWords(found []VecVirtual, item Mem) {
	row := GP64()
	MOVBLZX(item, row.As32())
	ANDL(U8(mostNarrow-1), row.As32())
	SHLL(U8(8), row.As32())
	ADDQ(address("positions"), row)
	for b, v := range found {
		for half, part := range split(v) {
			VMOVDQU(apply(VPMOVZXBW, part), at(row, (2*b+half)*rowBytes))
		}
	}
}
