package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// mix queues the loose items of each order, then deals them into each frame.
// It takes two chunks at a time, narrowed to four tiles of bytes. Finding the
// loose positions is a pass of its own, which keeps chains of dependence short.
func mix() {
	function("mix", "func(z, frame, order [][]uint16, n int, sets *uint64, setBytes int, queues *uint8, shuffles *uint64)",
		"is the AVX2 form of Mixer.mix, for a batch with 16 to 128 items.")
	m := mixer{
		last: minus(argument("n"), chunk), shuffles: argument("shuffles"), size: AllocLocal(8), overlap: AllocLocal(8),
		powers: splat(0x8040201008040201), nibbles: splat(0x0f0f0f0f0f0f0f0f), nothing: zeros(),
	}
	MOVQ(sliceBytesOf(Load(Param("z").Len(), GP64())), m.size)
	whole := minus(argument("n"), 1)
	SHRQ(U8(4), whole)
	cases(whole, 0, mostNarrow/chunk-1, func(whole int) {
		m.whole = whole
		m.findOverlap()
		m.findLoose()
		m.pass("order", orderAt, m.queue)
		m.pass("frame", frameAt, m.deal)
	})
	finish()
}

// After its items, a queue has the sets of loose positions in order and in frame.
const (
	orderAt    = mostNarrow + chunk
	frameAt    = orderAt + mostNarrow/8
	queueBytes = frameAt + mostNarrow/8
)

type mixer struct {
	whole                    int // the number of chunks before the last
	last, shuffles           Register
	size, overlap            Mem
	powers, nibbles, nothing VecVirtual
}

// pair is two chunks. The tiles in its vectors are the first half of each, then
// the second half of each.
type pair struct {
	first, chunks int // the index of the first; how many are in use
	items         VecVirtual
	set           Mem      // of the loose bytes
	next, member  Register // where the queue goes on; the offset of the permutation's slice
}

// findOverlap notes which bits of a pair's set the last chunk shares with the one before.
func (m mixer) findOverlap() {
	count, shared, upper := copyOf(U32(chunk*m.whole)), copyOf(I32(-1)), GP64()
	SUBQ(m.last, count)
	BZHIQ(count, shared, shared)
	MOVQ(shared, upper)
	SHRQ(U8(tile), upper)
	SHLQ(U8(2*tile), upper)
	MOVBLZX(shared.As8(), shared.As32())
	ORQ(upper, shared)
	SHLQ(U8(tile*(m.whole%2)), shared)
	MOVQ(shared, m.overlap)
}

func (m mixer) place(x Register, c int) Mem {
	if c >= m.whole {
		return indexed(x, m.last, 2)
	}
	return at(x, 2*c*chunk)
}

func (m mixer) narrow(x Register, c int) VecVirtual {
	return apply(VPACKUSWB, m.place(x, c+1), load(m.place(x, c)))
}

func (m mixer) findLoose() {
	sets, queue, member := argument("sets"), argument("queues"), zero()
	while(member, m.size, sliceBytes, func() {
		marks := broadcast(at(sets, 0))
		for i, source := range []string{"order", "frame"} {
			x := memberOf(source, member)
			for c := 0; c <= m.whole; c += 2 {
				items, set := m.narrow(x, c), GP32()
				bit := apply(VPSHUFB, items, m.powers)
				marked := apply(VPSHUFB, apply(and, m.nibbles, apply(VPSRLW, U8(3), items)), marks)
				VPMOVMSKB(apply(VPCMPEQB, bit, apply(and, bit, marked)), set)
				MOVL(set, at(queue, orderAt+i*(frameAt-orderAt)+2*c))
			}
		}
		ADDQ(address("setBytes"), sets)
		ADDQ(U32(queueBytes), queue)
	})
}

func (m mixer) pass(source string, setsAt int, move func(pair)) {
	queue, member := argument("queues"), zero()
	while(member, m.size, sliceBytes, func() {
		x, next := memberOf(source, member), copyOf(queue)
		for c := 0; c <= m.whole; c += 2 {
			move(pair{c, min(2, m.whole+1-c), m.narrow(x, c), at(queue, setsAt+2*c), next, member})
		}
		ADDQ(U32(queueBytes), queue)
	})
}

func memberOf(slices string, offset Register) Register {
	r := Load(Param(slices).Base(), GP64())
	MOVQ(indexed(r, offset, 1), r)
	return r
}

// eachTile visits the tiles in the order of their positions, and advances the queue.
func (m mixer) eachTile(p pair, visit func(half, quadword int, set Register)) {
	for c := range p.chunks {
		if p.first+c == m.whole {
			again := copyOf(m.overlap)
			ANDL(p.set, again.As32())
			POPCNTQ(again, again)
			SUBQ(again, p.next)
		}
		for half := range 2 {
			set := GP64()
			MOVBLZX(p.set.Offset(2*half+c), set.As32())
			visit(half, c, set)
			if p.first+c < m.whole || half == 0 {
				POPCNTQ(set, set)
				ADDQ(set, p.next)
			}
		}
	}
}

// shuffle returns a tile's entry in one of the two tables.
func (m mixer) shuffle(table, quadword int, set Register) Mem {
	return indexed(m.shuffles, set, 8).Offset((2*table + quadword) * 8 << tile)
}

func (m mixer) queue(p pair) {
	halves := []VecVirtual{p.items.AsX().(VecVirtual), XMM()}
	VEXTRACTI128(U8(1), p.items, halves[1])
	m.eachTile(p, func(half, quadword int, set Register) {
		packed := XMM()
		VPSHUFB(m.shuffle(0, quadword, set), halves[half], packed)
		VMOVQ(packed, at(p.next, 0))
	})
}

func (m mixer) deal(p pair) {
	shuffles, queued := [2]VecVirtual{YMM(), YMM()}, [2]VecVirtual{YMM(), YMM()}
	m.eachTile(p, func(half, quadword int, set Register) {
		loadQuadword(m.shuffle(1, quadword, set), quadword, shuffles[half])
		loadQuadword(at(p.next, 0), quadword, queued[half])
	})
	join := func(v [2]VecVirtual) VecVirtual {
		VINSERTI128(U8(1), v[1].AsX(), v[0], v[0])
		return v[0]
	}
	shuffle := join(shuffles)
	VPBLENDVB(shuffle, p.items, apply(VPSHUFB, shuffle, join(queued)), p.items)
	z := memberOf("z", p.member)
	for c, widen := range []func(...Op){VPUNPCKLBW, VPUNPCKHBW}[:p.chunks] {
		VMOVDQU(apply(widen, m.nothing, p.items), m.place(z, p.first+c))
	}
}

func loadQuadword(m Mem, quadword int, v VecVirtual) {
	if quadword == 0 {
		VMOVQ(m, v.AsX())
	} else {
		VMOVHPS(m, v.AsX(), v.AsX())
	}
}
