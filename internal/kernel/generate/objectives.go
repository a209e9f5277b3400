package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const stage = 4 // machines in one pass over the jobs

// flow takes a row of orders through the machines, a stage at a time.
func flow(name string, laneBytes int) {
	function(name, fmt.Sprintf("func(sums *int64, finished [][4]uint64, jobs *uint16, times *uint%d, stages int)", 8*laneBytes),
		fmt.Sprintf("sums the flowtimes of %d lanes of jobs.", rowBytes/laneBytes))
	later, add, fetch := VPMAXUW, VPADDW, wordTimes
	if laneBytes == 4 {
		later, add, fetch = VPMAXUD, VPADDD, doubleTimes
	}
	finished, n := slice("finished")
	jobs, times, size, stageBytes := argument("jobs"), argument("times"), rowsEnd(zero(), n), GP64()
	IMUL3Q(U8(stage*laneBytes), n, stageBytes)
	eachRow := func(body func(row, jobs Mem)) {
		i := zero()
		while(i, size, rowBytes, func() { body(indexed(finished, i, 1), indexed(jobs, i, 1)) })
	}
	nothing := zeros()
	eachRow(func(row, _ Mem) { VMOVDQU(nothing, row) })
	while(zero(), argument("stages"), 1, func() {
		free := [stage]VecVirtual{zeros(), zeros(), zeros(), zeros()}
		eachRow(func(row, jobs Mem) {
			var ready Op = row
			for machine, time := range fetch(times, jobs) {
				later(ready, free[machine], free[machine])
				add(time, free[machine], free[machine])
				ready = free[machine]
			}
			VMOVDQU(ready, row)
		})
		ADDQ(stageBytes, times)
	})

	widen, sums := VPMOVZXWQ, make([]VecVirtual, rowBytes/laneBytes/4)
	if laneBytes == 4 {
		widen = VPMOVZXDQ
	}
	for i := range sums {
		sums[i] = zeros()
	}
	eachRow(func(row, _ Mem) {
		for i, sum := range sums {
			VPADDQ(apply(widen, row.Offset(4*i*laneBytes)), sum, sum)
		}
	})
	out := argument("sums")
	for i, sum := range sums {
		VMOVDQU(sum, at(out, i*rowBytes))
	}
	finish()
}

func job(jobs Mem, lane int) GPVirtual {
	r := GP64()
	MOVWQZX(jobs.Offset(2*lane), r)
	return r
}

// wordTimes returns, for each machine of a stage, the times of 16 lanes' jobs.
func wordTimes(times Register, jobs Mem) []VecVirtual {
	v := make([]VecVirtual, stage)
	for i := range v { // lanes i, i+4, i+8 and i+12
		quads := make([]VecVirtual, 4)
		for q := range quads {
			quads[q] = apply(VPBROADCASTQ, indexed(times, job(jobs, i+4*q), 8))
			if q > 0 {
				VPBLENDD(U8(3<<(2*q)), quads[q], quads[0], quads[0])
			}
		}
		v[i] = quads[0]
	}
	v = interleave(v, 1, VPUNPCKLWD, VPUNPCKHWD)
	v = interleave(v, 2, VPUNPCKLDQ, VPUNPCKHDQ)
	return interleave(v, 2, VPUNPCKLQDQ, VPUNPCKHQDQ)
}

// doubleTimes is wordTimes for 8 lanes of 32 bits.
func doubleTimes(times Register, jobs Mem) []VecVirtual {
	row := func(lane int) Mem {
		r := job(jobs, lane)
		ADDQ(r, r)
		return indexed(times, r, 8)
	}
	v := make([]VecVirtual, stage)
	for i := range v {
		v[i] = loadHalves(row(i), row(i+4))
	}
	v = interleave(v, 1, VPUNPCKLDQ, VPUNPCKHDQ)
	return interleave(v, 2, VPUNPCKLQDQ, VPUNPCKHQDQ)
}

// sumGains compares the positions of two items a with those of eight items b.
// A strip's sum fits 32 bits, as it has under 2^15 terms of 16.
func sumGains() {
	function("sumGains", "func(positions *uint16, plane *int16, n int) int64", "sums the digits of the pairs in which a precedes b.")
	positions, plane, n := argument("positions"), argument("plane"), argument("n")
	total, b := zeros(), zero()
	while(b, n, tile, func() {
		columns := apply(VPMOVZXWD, indexed(positions, b, 2))
		VPOR(apply(VPSLLD, U8(16), columns), columns, columns)
		strip, a := zeros(), copyOf(b)
		term := func(k int) VecVirtual {
			precedes := apply(VPCMPGTW, apply(VPBROADCASTD, indexed(positions, a, 2).Offset(4*k)), columns)
			return apply(VPMADDWD, at(plane, k*rowBytes), precedes)
		}
		while(a, minus(n, 6), 8, func() {
			VPADDD(apply(VPADDD, apply(VPADDD, term(0), term(1)), apply(VPADDD, term(2), term(3))), strip, strip)
			ADDQ(U32(4*rowBytes), plane)
		})
		while(a, n, 2, func() {
			VPADDD(term(0), strip, strip)
			ADDQ(U8(rowBytes), plane)
		})
		for half := range 2 { // a true comparison is −1
			part := XMM()
			VEXTRACTI128(U8(half), strip, part)
			VPSUBQ(apply(VPMOVSXDQ, part), total, total)
		}
	})
	returnSum(total)
}

// returnSum ends a function with the sum of four quadwords.
func returnSum(total VecVirtual) {
	upper, result := XMM(), GP64()
	VEXTRACTI128(U8(1), total, upper)
	VPADDQ(total.AsX(), upper, upper)
	VPUNPCKHQDQ(upper, upper, total.AsX())
	VPADDQ(total.AsX(), upper, upper)
	VMOVQ(upper, result)
	Store(result, ReturnIndex(0))
	finish()
}
