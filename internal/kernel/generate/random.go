package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// nextRandom is Stream.Next, with the bits in RAX. It overwrites RDX.
func nextRandom(stream, stride, scramble Register) {
	ADDQ(stride, stream)
	MOVQ(stream, RAX)
	XORQ(scramble, RAX)
	MULQ(stream)
	XORQ(RDX, RAX)
}

// tossAll has the first digits as masks. The ones still undecided after a digit
// are toggled in the result wherever the next digit is another.
func tossAll() {
	const unrolled = 8
	function("tossAll", "func(words []uint64, digits uint64, stream uint64) uint64", "is the assembly form of portableToss.")
	words, count := slice("words")
	stream, i := argument("stream"), zero()
	stride, scramble := copyOf(U64(0xa0761d6478bd642f)), copyOf(U64(0xe7037ed1a0b428db))
	toggles, changes := AllocLocal(8*(unrolled+1)), argument("digits")
	shifted := copyOf(changes)
	SHRQ(U8(1), shifted)
	XORQ(shifted, changes)
	for d := range unrolled + 1 {
		ADDQ(changes, changes)
		SBBQ(shifted, shifted)
		MOVQ(shifted, toggles.Offset(8*d))
	}
	while(i, count, 1, func() {
		decided, kept, again, done := copyOf(indexed(words, i, 8)), GP64(), newLabel(), newLabel()
		NOTQ(decided)
		ANDNQ(toggles, decided, kept)
		toggle := func(mask Op) {
			nextRandom(stream, stride, scramble)
			ORQ(RAX, decided)
			ANDNQ(mask, decided, RAX)
			XORQ(RAX, kept)
		}
		for d := range unrolled {
			if d%4 == 0 {
				CMPQ(decided, I8(-1))
				JE(LabelRef(done))
			}
			toggle(toggles.Offset(8 * (d + 1)))
		}
		rest := copyOf(changes)
		Label(again)
		CMPQ(decided, I8(-1))
		JE(LabelRef(done))
		for range 4 {
			mask := GP64()
			ADDQ(rest, rest)
			SBBQ(mask, mask)
			toggle(mask)
		}
		JMP(LabelRef(again))
		Label(done)
		MOVQ(kept, indexed(words, i, 8))
	})
	Store(stream, ReturnIndex(0))
	RET()
}

func drawThree() {
	const partnersBytes = 20
	function("drawThree", "func(r [][5]int32, size int, stream uint64) uint64", "is Source.DrawPartners for three.")
	r, count := slice("r")
	size, stream, i := argument("size"), argument("stream"), zero()
	stride, scramble := copyOf(U64(0xa0761d6478bd642f)), copyOf(U64(0xe7037ed1a0b428db))
	while(i, count, 1, func() {
		taken := []Register{i}
		for which := range 3 {
			again := newLabel()
			Label(again)
			nextRandom(stream, stride, scramble)
			MULQ(size)
			for _, other := range taken {
				CMPQ(RDX, other)
				JE(LabelRef(again))
			}
			MOVL(EDX, at(r, 4*which))
			taken = append(taken, copyOf(RDX))
		}
		ADDQ(U8(partnersBytes), r)
	})
	Store(stream, ReturnIndex(0))
	RET()
}
