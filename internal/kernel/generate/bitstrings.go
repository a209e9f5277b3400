package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// eachWord calls body for each word of a string, given how to address it.
type eachWord func(body func(word func(x Register) Mem))

// byLength emits body for each small number of words, unrolled, and once for all others.
func byLength(words Register, body func(eachWord)) {
	const mostUnrolled = 6
	cases(clamped(words, copyOf(U32(mostUnrolled+1))), 1, mostUnrolled+1, func(count int) {
		body(func(visit func(func(Register) Mem)) {
			if count > mostUnrolled {
				w := zero()
				while(w, words, 1, func() { visit(func(x Register) Mem { return indexed(x, w, 8) }) })
				return
			}
			for w := range count {
				visit(func(x Register) Mem { return at(x, 8*w) })
			}
		})
	})
}

func xorStrings() {
	function("xorStrings", "func(z, x, y [][]uint64, words int) bool", "sets each z = x xor y, unless one has another length.")
	zs, count := slice("z")
	xs, ys, size := Load(Param("x").Base(), GP64()), Load(Param("y").Base(), GP64()), sliceBytesOf(count)
	words := argument("words")
	byLength(words, func(each eachWord) {
		i := zero()
		while(i, size, sliceBytes, func() {
			z, x, y := dataOf(indexed(zs, i, 1), words), dataOf(indexed(xs, i, 1), words), dataOf(indexed(ys, i, 1), words)
			each(func(word func(Register) Mem) {
				sum := copyOf(word(x))
				XORQ(word(y), sum)
				MOVQ(sum, word(z))
			})
		})
	})
	finishChecked()
}

func countOnes() {
	function("countOnes", "func(ones []int32, x *[]uint64, words int)", "counts the ones of each string.")
	ones, count := slice("ones")
	xs := argument("x")
	byLength(argument("words"), func(each eachWord) {
		i := zero()
		while(i, count, 1, func() {
			x, total := copyOf(at(xs, 0)), zero()
			each(func(word func(Register) Mem) {
				part := GP64()
				POPCNTQ(word(x), part)
				ADDQ(part, total)
			})
			MOVL(total.As32(), indexed(ones, i, 4))
			ADDQ(U8(sliceBytes), xs)
		})
	})
	RET()
}
