package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// scaleWeights relies on a maximum giving its second operand for a NaN.
func scaleWeights() {
	const roundUp = 10
	function("scaleWeights", "func(scaled []int32, weights *int32, a *float64, belowOne, diameter float64)", "is ScaledWeight on a multiple of four weights.")
	scaled, count := slice("scaled")
	weights, a, nothing, i := argument("weights"), argument("a"), zeros(), zero()
	belowOne, diameter := YMM(), YMM()
	VBROADCASTSD(address("belowOne"), belowOne)
	VBROADCASTSD(address("diameter"), diameter)
	while(i, count, 4, func() {
		v, whole := YMM(), XMM()
		VCVTDQ2PD(indexed(weights, i, 4), v)
		VMULPD(indexed(a, i, 8), v, v)
		VMULPD(belowOne, v, v)
		VMAXPD(nothing, v, v)
		VMINPD(diameter, v, v)
		VROUNDPD(U8(roundUp), v, v)
		VCVTTPD2DQY(v, whole)
		VMOVDQU(whole, indexed(scaled, i, 4))
	})
	finish()
}

// indexList collects indices, eight candidates at a time.
type indexList struct{ list, shuffles, count Register }

func newIndexList() indexList { return indexList{argument("list"), argument("shuffles"), zero()} }

// addEach appends the indices below length at which test gives ones.
func (l indexList) addEach(length Register, test func(i Register) VecVirtual) {
	i, first, step := zero(), zeros(), splat(0x0000000800000008)
	while(i, length, tile, func() {
		set := GP64()
		VMOVMSKPS(test(i), set.As32())
		VMOVDQU(apply(VPADDD, first, apply(VPMOVZXBD, indexed(l.shuffles, set, 8))), indexed(l.list, l.count, 4))
		POPCNTQ(set, set)
		ADDQ(set, l.count)
		VPADDD(step, first, first)
	})
}

func (l indexList) finish() {
	Store(l.count, ReturnIndex(0))
	finish()
}

func listLess() {
	function("listLess", "func(list *int32, a []int32, b *int32, shuffles *uint64) int", "is Less on a multiple of eight numbers.")
	a, length := slice("a")
	l, b := newIndexList(), argument("b")
	l.addEach(length, func(i Register) VecVirtual { return apply(VPCMPGTD, indexed(a, i, 4), load(indexed(b, i, 4))) })
	l.finish()
}

func listByBits() {
	function("listByBits", "func(list *int32, x []int32, shuffles *uint64) int", "is Sorter.order on a multiple of eight numbers.")
	x, length := slice("x")
	l, i, union := newIndexList(), zero(), zeros()
	while(i, length, tile, func() { VPOR(indexed(x, i, 4), union, union) })
	half, both, all := XMM(), XMM(), GP64()
	VEXTRACTI128(U8(1), union, half)
	VPOR(union.AsX(), half, both)
	for _, order := range []U8{0x4e, 0xb1} {
		VPSHUFD(order, both, half)
		VPOR(half, both, both)
	}
	VMOVD(both, all.As32())
	one, bit, again, done := splat(0x0000000100000001), GP64(), newLabel(), newLabel()
	Label(again)
	BSRQ(all, bit)
	JZ(LabelRef(done))
	BTRQ(bit, all)
	shift := YMM()
	VMOVQ(bit, shift.AsX())
	VPBROADCASTD(shift.AsX(), shift)
	l.addEach(length, func(i Register) VecVirtual {
		return apply(VPCMPEQD, one, apply(VPSRLVD, shift, load(indexed(x, i, 4))))
	})
	JMP(LabelRef(again))
	Label(done)
	l.finish()
}
