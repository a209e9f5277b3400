package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// place returns the address of a chunk of a permutation.
type place func(x Register) Mem

// eachMember calls member with each x[members[l]] and the two halves of buffer l.
// What that returns is called with each chunk, in a loop only for long permutations.
func eachMember(member func(x, first, second, l Register) func(place)) {
	members, count := slice("members")
	xs, buffer, stride, n := argument("x"), argument("buffers"), argument("stride"), argument("n")
	l, last, whole := zero(), minus(n, chunk), minus(n, 1)
	loop := func(wholeChunks func(body func(place))) {
		while(l, count, 1, func() {
			second := GP64()
			LEAQ(indexed(buffer, n, 2), second)
			body := member(element(xs, indexed(members, l, 4)), buffer, second, l)
			wholeChunks(body)
			body(func(x Register) Mem { return indexed(x, last, 2) })
			LEAQ(indexed(buffer, stride, 2), buffer)
		})
		finish()
	}
	SHRQ(U8(4), whole)
	cases(whole, 1, mostNarrow/chunk-1, func(whole int) {
		loop(func(body func(place)) {
			for c := range whole {
				body(func(x Register) Mem { return at(x, 2*c*chunk) })
			}
		})
	})
	loop(func(body func(place)) {
		i := zero()
		while(i, last, chunk, func() { body(func(x Register) Mem { return indexed(x, i, 2) }) })
	})
}

// element returns the data of the slice with a 32-bit index.
func element(slices Register, index Mem) Register {
	r := GP64()
	MOVL(index, r.As32())
	LEAQ(indexed(r, r, 2), r)
	MOVQ(indexed(slices, r, 8), r)
	return r
}

func copyTwice() {
	function("copyTwice", "func(buffers *uint16, stride int, x *[]uint16, members []int32, n int)", "fills a buffer with two copies of each member, of 16 items or more.")
	eachMember(func(x, first, second, _ Register) func(place) {
		return func(in place) {
			items := load(in(x))
			VMOVDQU(items, in(first))
			VMOVDQU(items, in(second))
		}
	})
}

func copyBack() {
	function("copyBack", "func(buffers *uint16, stride int, x *[]uint16, members []int32, n int, starts *int, mask *uint16)",
		"takes each member's items before its start from the second copy, and the rest from the first. The mask turns from ones to zeros.")
	starts, edge := argument("starts"), argument("mask")
	eachMember(func(x, first, second, l Register) func(place) {
		mask := copyOf(indexed(starts, l, 8))
		NEGQ(mask)
		LEAQ(indexed(edge, mask, 2), mask)
		return func(in place) {
			items := load(in(first))
			VPBLENDVB(load(in(mask)), in(second), items, items)
			VMOVDQU(items, in(x))
		}
	})
}

// round keeps each lane's credit less one, so that its sign says it is spent.
func round(name string, laneBytes int) {
	const steps, stepsPerCheck = 256, 32
	function(name, "func(rows [][4]uint64, seams *[4]uint64, next *uint32, owed *[32]int32, stream uint64) (total int, busy uint32)", "is the AVX2 form of portableRound.")
	greater, add, subtract, most := VPCMPGTB, VPADDSB, VPSUBB, VPMAXSB
	if laneBytes == 2 {
		greater, add, subtract, most = VPCMPGTW, VPADDSW, VPSUBW, VPMAXSW
	}
	rows, positions := slice("rows")
	seams, next, stream := argument("seams"), argument("next"), argument("stream")
	minusOne := splat(^uint64(0))
	granted := grant(laneBytes)
	credit := apply(add, granted, minusOne)
	stride, scramble, done := copyOf(U64(0xa0761d6478bd642f)), copyOf(U64(0xe7037ed1a0b428db)), newLabel()
	step := func() {
		MULQ(positions)
		following := GP64()
		MOVL(indexed(next, RDX, 4), following.As32())
		SHLQ(U8(5), RDX)
		upper, lower := indexed(rows, RDX, 1), indexed(rows, following, 1)
		a, b := load(upper), load(lower)
		inverted, spent := apply(greater, apply(or, indexed(seams, RDX, 1), b), a), credit
		if laneBytes == 2 {
			spent = apply(VPSRAW, U8(15), credit)
		}
		swap, newA, newB := apply(andNot, inverted, spent), YMM(), YMM()
		add(inverted, credit, credit)
		VPBLENDVB(swap, b, a, newA)
		VPBLENDVB(swap, a, b, newB)
		VMOVDQU(newA, upper)
		VMOVDQU(newB, lower)
	}
	while(zero(), U32(steps), stepsPerCheck, func() {
		for range stepsPerCheck * laneBytes / 4 {
			nextRandom(stream, stride, scramble)
			for range 4 / laneBytes {
				step()
			}
		}
		spent := GP32()
		VPMOVMSKB(credit, spent)
		INCL(spent)
		JZ(LabelRef(done))
	})
	Label(done)
	settle(apply(subtract, apply(subtract, minusOne, apply(most, minusOne, credit)), granted), laneBytes)
	finish()
}

// grant returns each lane's credit: what it owes, up to 127.
func grant(laneBytes int) VecVirtual {
	owed := argument("owed")
	words := func(i int) VecVirtual {
		return apply(VPACKSSDW, at(owed, (i+1)*rowBytes), load(at(owed, i*rowBytes)))
	}
	inOrder := func(v VecVirtual) VecVirtual {
		VPERMQ(U8(0xd8), v, v)
		return v
	}
	if laneBytes == 2 {
		return apply(VPMINSW, splat(0x007f007f007f007f), inOrder(words(0)))
	}
	return inOrder(apply(VPACKSSWB, inOrder(words(2)), inOrder(words(0))))
}

// settle takes the swaps made off what is owed, and sets the results.
func settle(made VecVirtual, laneBytes int) {
	extend := VPMOVZXBD
	if laneBytes == 2 {
		extend = VPMOVZXWD
	}
	owed, spilled := argument("owed"), AllocLocal(rowBytes)
	VMOVDQU(made, spilled)
	total, busy, nothing := zeros(), zero(), zeros()
	for i := range 4 / laneBytes {
		left, owing := apply(VPSUBD, apply(extend, spilled.Offset(8*laneBytes*i)), load(at(owed, i*rowBytes))), GP32()
		VMOVDQU(left, at(owed, i*rowBytes))
		VPADDD(left, total, total)
		VMOVMSKPS(apply(VPCMPGTD, nothing, left), owing)
		SHLL(U8(tile*i), owing)
		ORL(owing, busy.As32())
	}
	both, sum := XMM(), GP64()
	VEXTRACTI128(U8(1), total, both)
	VPADDD(total.AsX(), both, both)
	VPHADDD(both, both, both)
	VPHADDD(both, both, both)
	VMOVD(both, sum.As32())
	Store(sum, Return("total"))
	Store(busy.As32(), Return("busy"))
}

// descents compares 8 items at a time with their successors.
func descents() {
	function("descents", "func(open, x *uint16, n int, shuffles *uint64) int", "lists the positions whose item is greater than the next, for 9 items or more.")
	open, x, shuffles, pairs := argument("open"), argument("x"), argument("shuffles"), minus(argument("n"), 1)
	last, i, count := minus(pairs, tile), zero(), zero()
	positions, step := zeros().AsX(), splat(0x0008000800080008).AsX()
	while(i, pairs, tile, func() {
		first, items, set, overlap := clamped(i, last), XMM(), GP64(), copyOf(i)
		VMOVDQU(indexed(x, first, 2), items)
		VPCMPGTW(indexed(x, first, 2).Offset(2), items, items)
		VPACKSSWB(items, items, items)
		VPMOVMSKB(items, set.As32())
		MOVBLZX(set.As8(), set.As32())
		SUBQ(first, overlap)
		SHRXQ(overlap, set, set)
		VPMOVZXBW(indexed(shuffles, set, 8), items)
		VPADDW(positions, items, items)
		VMOVDQU(items, indexed(open, count, 2))
		POPCNTQ(set, set)
		ADDQ(set, count)
		VPADDW(step, positions, positions)
	})
	Store(count, ReturnIndex(0))
	finish()
}
