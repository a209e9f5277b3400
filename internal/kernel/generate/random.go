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

func tossAll() {
	function("tossAll", "func(words []uint64, digits uint64, stream uint64) uint64", "is the assembly form of portableToss.")
	words, count := slice("words")
	stream, i := argument("stream"), zero()
	stride, scramble := copyOf(U64(0xa0761d6478bd642f)), copyOf(U64(0xe7037ed1a0b428db))
	while(i, count, 1, func() {
		word, kept, digits, again, done := copyOf(indexed(words, i, 8)), zero(), argument("digits"), newLabel(), newLabel()
		TESTQ(word, word)
		JZ(LabelRef(done))
		Label(again)
		for range 4 {
			nextRandom(stream, stride, scramble)
			ANDQ(word, RAX)
			XORQ(RAX, word)
			ORQ(kept, RAX)
			ADDQ(digits, digits)
			CMOVQCS(RAX, kept)
		}
		TESTQ(word, word)
		JNZ(LabelRef(again))
		MOVQ(kept, indexed(words, i, 8))
		Label(done)
	})
	Store(stream, ReturnIndex(0))
	RET()
}
