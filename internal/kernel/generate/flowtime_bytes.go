package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// flowBytes takes a row of jobs at a time through all the machines. It looks
// their times up with byte shuffles, and keeps even and odd lanes apart as words.
func flowBytes() {
	const mostChunks = 6
	function("flowBytes", "func(sums *[4][8]uint32, free [][2][16]uint16, rows [][4]uint64, times *[16]uint8, chunks int)",
		"sums the flowtimes of 32 lanes of jobs into sums[lane%4][lane/4]. free must be zero.")
	free, machines := slice("free")
	row, n := slice("rows")
	end, freeEnd := rowsEnd(row, n), rowsEnd(rowsEnd(free, machines), machines)
	lowBytes, out := splat(0x00ff00ff00ff00ff), argument("sums")
	cases(argument("chunks"), 1, mostChunks, func(chunks int) {
		while(row, end, rowBytes, func() {
			indices, sixteen := []VecVirtual{load(at(row, 0))}, splat(0x1010101010101010)
			for c := 1; c < chunks; c++ {
				indices = append(indices, apply(VPSUBB, sixteen, indices[c-1]))
			}
			done, machine, times := []VecVirtual{zeros(), zeros()}, copyOf(free), argument("times")
			while(machine, freeEnd, 2*rowBytes, func() {
				time := apply(VPSHUFB, indices[0], broadcast(at(times, 0)))
				for c := 1; c < chunks; c++ {
					VPXOR(apply(VPSHUFB, indices[c], broadcast(at(times, c*chunk))), time, time)
				}
				for odd, words := range []VecVirtual{apply(and, lowBytes, time), apply(VPSRLW, U8(8), time)} {
					VPMAXUW(at(machine, odd*rowBytes), done[odd], done[odd])
					VPADDW(words, done[odd], done[odd])
					VMOVDQU(done[odd], at(machine, odd*rowBytes))
				}
				ADDQ(U8(chunks*chunk), times)
			})
			for odd, words := range done {
				for upper, doubles := range []VecVirtual{apply(VPSRLD, U8(16), apply(VPSLLD, U8(16), words)), apply(VPSRLD, U8(16), words)} {
					sum := at(out, (2*upper+odd)*rowBytes)
					VMOVDQU(apply(VPADDD, sum, doubles), sum)
				}
			}
		})
	})
	finish()
}
