package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// mix queues the loose items of each order, then deals them into each frame.
// It takes two chunks at a time, narrowed to bytes. Finding the loose positions
// in the orders is a pass of its own, which keeps chains of dependence short.
func mix() {
	function("mix", "func(z, frame, order [][]uint16, n int, sets *uint64, setBytes int, queues *uint8, shuffles *uint64) bool",
		"is the AVX2 form of Mixer.mix, for a batch with 16 to 128 items, unless one has another length.")
	m := mixer{
		chunks: chunks{last: minus(argument("n"), chunk)}, size: AllocLocal(8),
		powers: splat(0x8040201008040201), nibbles: splat(0x0f0f0f0f0f0f0f0f),
	}
	MOVQ(sliceBytesOf(Load(Param("z").Len(), GP64())), m.size)
	whole := minus(argument("n"), 1)
	SHRQ(U8(4), whole)
	cases(whole, 0, mostNarrow/chunk-1, func(whole int) {
		m.whole = whole
		m.findLoose()
		m.queue()
		m.deal()
	})
	finishChecked()
}

// A queue has the items, and then the set of loose positions in the order.
const (
	looseAt    = mostNarrow + chunk
	queueBytes = looseAt + mostNarrow/8
)

type mixer struct {
	chunks
	size            Mem
	powers, nibbles VecVirtual
}

// eachMember calls body with the offset of each permutation's slice, and with its queue.
func (m mixer) eachMember(body func(member, queue Register)) {
	queue, member := argument("queues"), zero()
	while(member, m.size, sliceBytes, func() {
		body(member, queue)
		ADDQ(U32(queueBytes), queue)
	})
}

// narrow returns four tiles: the first half of chunks c and c+1, then their second half.
func (m mixer) narrow(x Register, c int) VecVirtual {
	return apply(VPACKUSWB, m.place(x, c+1), load(m.place(x, c)))
}

// loose has ones for the items that are in the set.
func (m mixer) loose(items, set VecVirtual) VecVirtual {
	bit := apply(VPSHUFB, items, m.powers)
	marked := apply(VPSHUFB, apply(and, m.nibbles, apply(VPSRLW, U8(3), items)), set)
	return apply(VPCMPEQB, bit, apply(and, bit, marked))
}

// shared returns the set of the positions that the last chunk shares with the one before.
func (m mixer) shared() GPVirtual {
	count, set := copyOf(U32(chunk*m.whole)), copyOf(I32(-1))
	SUBQ(m.last, count)
	BZHIQ(count, set, set)
	return set
}

func (m mixer) findLoose() {
	sets, n := argument("sets"), argument("n")
	orders, _ := slice("order")
	m.eachMember(func(member, queue Register) {
		x, set := dataOf(indexed(orders, member, 1), n), broadcast(at(sets, 0))
		for c := 0; c <= m.whole; c += 2 {
			positions := GP32()
			VPMOVMSKB(m.loose(m.narrow(x, c), set), positions)
			MOVL(positions, at(queue, looseAt+2*c))
		}
		ADDQ(address("setBytes"), sets)
	})
}

// queue moves a tile's loose items to its front with a shuffle from the table.
func (m mixer) queue() {
	shared, upper := m.shared(), GP64() // rearranged as narrow has them
	MOVQ(shared, upper)
	SHRQ(U8(tile), upper)
	SHLQ(U8(2*tile), upper)
	MOVBLZX(shared.As8(), shared.As32())
	ORQ(upper, shared)
	SHLQ(U8(tile*(m.whole%2)), shared)
	orders, _ := slice("order")
	shuffles := argument("shuffles")
	m.eachMember(func(member, queue Register) {
		x, next := copyOf(indexed(orders, member, 1)), copyOf(queue)
		var halves [2]Register
		for c := 0; c <= m.whole; c++ {
			positions := at(queue, looseAt+2*(c&^1))
			if c%2 == 0 {
				halves = split(m.narrow(x, c))
			}
			if c == m.whole {
				SUBQ(countAmong(shared, positions), next)
			}
			for half, items := range halves {
				set, packed := GP64(), XMM()
				MOVBLZX(positions.Offset(2*half+c%2), set.As32())
				VPSHUFB(indexed(shuffles, set, 8).Offset(c%2*8<<tile), items, packed)
				VMOVQ(packed, at(next, 0))
				if c < m.whole || half == 0 {
					POPCNTQ(set, set)
					ADDQ(set, next)
				}
			}
		}
	})
}

// countAmong returns the size of the intersection of two sets of 32 bits.
func countAmong(among GPVirtual, set Op) Register {
	count := copyOf(among)
	ANDL(set, count.As32())
	POPCNTQ(count, count)
	return count
}

// deal has a chunk in each half of a vector. The number of loose positions before
// one is its index in the chunk's share of the queue.
func (m mixer) deal() {
	const swapMiddle = 0b11_01_10_00
	ones, nothing, fourth := splat(0x0101010101010101), zeros(), halvesOf(0x03030303_80808080, 0x0b0b0b0b_80808080)
	eighth := halvesOf(0x80808080_80808080, 0x07070707_07070707)
	shared, firstChunk, sets := m.shared(), copyOf(U32(1<<chunk-1)), argument("sets")
	SHLQ(U8(chunk*(m.whole%2)), shared)
	zs, _ := slice("z")
	frames, _ := slice("frame")
	m.eachMember(func(member, queue Register) {
		n, set, next := argument("n"), broadcast(at(sets, 0)), copyOf(queue)
		x, z := dataOf(indexed(frames, member, 1), n), dataOf(indexed(zs, member, 1), n)
		for c := 0; c <= m.whole; c += 2 {
			items, positions, queued := m.narrow(x, c), GP64(), YMM()
			VPERMQ(U8(swapMiddle), items, items)
			loose := m.loose(items, set)
			VPMOVMSKB(loose, positions.As32())
			if c == m.whole {
				SUBQ(countAmong(shared, positions.As32()), next)
			}
			VBROADCASTI128(at(next, 0), queued)
			if c < m.whole {
				second := countAmong(firstChunk, positions.As32())
				if c+1 == m.whole {
					SUBQ(countAmong(shared, positions.As32()), second)
				}
				VINSERTI128(U8(1), indexed(next, second, 1), queued, queued)
			}
			if c+1 < m.whole {
				POPCNTQ(positions, positions)
				ADDQ(positions, next)
			}
			index := apply(VPMULLD, ones, apply(and, ones, loose))
			for _, carry := range []VecVirtual{fourth, eighth} {
				VPADDB(apply(VPSHUFB, carry, index), index, index)
			}
			VPADDB(loose, index, index)
			VPBLENDVB(loose, apply(VPSHUFB, index, queued), items, items)
			VPERMQ(U8(swapMiddle), items, items)
			for i, widen := range []func(...Op){VPUNPCKLBW, VPUNPCKHBW}[:min(2, m.whole+1-c)] {
				VMOVDQU(apply(widen, nothing, items), m.place(z, c+i))
			}
		}
		ADDQ(address("setBytes"), sets)
	})
}

// halvesOf returns a register with the same two quadwords in both halves.
func halvesOf(low, high uint64) VecVirtual { return apply(VPUNPCKLQDQ, splat(high), splat(low)) }
