package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// deposit reads the tape once for a string with few ones, and otherwise for each word.
func deposit() {
	const mostAtOnce = 56
	function("deposit", "func(x *[]uint64, chosen []int32, ones *int32, tape *uint64, words int)", "is the BMI2 form of portableDeposit.")
	chosen, count := slice("chosen")
	xs, ones, tape, position, end := argument("x"), argument("ones"), argument("tape"), zero(), GP64()
	LEAQ(indexed(chosen, count, 4), end)
	byLength(argument("words"), func(each eachWord) {
		while(chosen, end, 4, func() {
			x, weight, verdicts, many, done := element(xs, at(chosen, 0)), GP64(), copyOf(position), newLabel(), newLabel()
			MOVL(at(chosen, 0), weight.As32())
			MOVL(indexed(ones, weight, 4), weight.As32())
			CMPQ(weight, U8(mostAtOnce))
			JG(LabelRef(many))
			shift := copyOf(position)
			SHRQ(U8(3), verdicts)
			ANDQ(U8(7), shift)
			SHRXQ(shift, indexed(tape, verdicts, 1), verdicts)
			ADDQ(weight, position)
			each(func(word func(Register) Mem) { SHRXQ(depositWord(verdicts, word(x)), verdicts, verdicts) })
			JMP(LabelRef(done))
			Label(many)
			each(func(word func(Register) Mem) {
				index, back, low := copyOf(position), copyOf(position), GP64()
				SHRQ(U8(6), index)
				NOTQ(back)
				SHRXQ(position, indexed(tape, index, 8), low)
				SHLXQ(back, indexed(tape, index, 8).Offset(8), back)
				LEAQ(indexed(low, back, 2), low)
				ADDQ(depositWord(low, word(x)), position)
			})
			Label(done)
		})
	})
	RET()
}

// depositWord returns the number of verdicts used.
func depositWord(verdicts Register, place Mem) Register {
	word, kept := copyOf(place), GP64()
	PDEPQ(word, verdicts, kept)
	MOVQ(kept, place)
	POPCNTQ(word, word)
	return word
}

func keepFew() {
	function("keepFew", "func(x *[]uint64, chosen []int32, ones, wanted *int32, words int, stream uint64) (done int, rest uint64)",
		"is Sieve.Keep without a tape. It stops at a string with over 64 ones.")
	chosen, length := slice("chosen")
	stream, i, stop := argument("stream"), zero(), newLabel()
	stride, scramble := copyOf(U64(0xa0761d6478bd642f)), copyOf(U64(0xe7037ed1a0b428db))
	byLength(argument("words"), func(each eachWord) {
		while(i, length, 1, func() {
			count, last, invert, picked := GP64(), GP64(), GP64(), GP64()
			MOVL(indexed(chosen, i, 4), last.As32())
			MOVL(indexed(argument("ones"), last, 4), count.As32())
			MOVL(indexed(argument("wanted"), last, 4), picked.As32())
			CMPQ(count, U8(64))
			JG(LabelRef(stop))
			MOVQ(count, last)
			SUBQ(picked, last)
			CMPQ(last, picked)
			CMOVQCS(picked, last)
			SBBQ(invert, invert)
			XORQ(picked, picked)
			while(last, count, 1, func() {
				nextRandom(stream, stride, scramble)
				LEAQ(at(last, 1), RDX)
				MULQ(RDX)
				BTQ(RDX, picked)
				CMOVQCS(last, RDX)
				BTSQ(RDX, picked)
			})
			XORQ(invert, picked)
			x := element(argument("x"), indexed(chosen, i, 4))
			each(func(word func(Register) Mem) { SHRXQ(depositWord(picked, word(x)), picked, picked) })
		})
	})
	Label(stop)
	Store(i, Return("done"))
	Store(stream, Return("rest"))
	RET()
}

func identify() {
	function("identify", "func(leaf uint32) (a, b uint32)", "runs CPUID.")
	Load(Param("leaf"), EAX)
	XORL(ECX, ECX)
	CPUID()
	Store(EAX, Return("a"))
	Store(EBX, Return("b"))
	RET()
}
