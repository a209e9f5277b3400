package kernel

import (
	"math/bits"
	"unsafe"
)

const (
	roundSteps = 256
	mostCredit = 127 // the swaps that a lane may make in a round
	// After so many steps, a round ends early if no lane has credit left.
	stepsPerCheck = 32
)

// round draws roundSteps rows, and takes each lane's swaps off what it owes. It is
// given the set of lanes that owe any. It returns the sum still owed, and that set.
func round[L lane](r *ring, owed *[rowBytes]int32, owing uint32, stream Stream) (total int, busy uint32) {
	switch {
	case !Vector:
		return portableRound[L](r, owed, owing, stream)
	case laneCount[L]() == rowBytes:
		return roundBytes(r.block.rows, &r.seams[0], &r.next[0], owed, uint64(stream))
	}
	return roundWords(r.block.rows, &r.seams[0], &r.next[0], owed, uint64(stream))
}

// step is two neighbouring rows, as offsets in bytes.
type step struct{ upper, lower uint32 }

// portableRound keeps several lanes in each word, and takes one word of the rows at a time.
func portableRound[L lane](r *ring, owed *[rowBytes]int32, owing uint32, stream Stream) (total int, busy uint32) {
	var steps [roundSteps]step
	drawSteps[L](&steps, r.steps, stream)
	var credits row
	credit := lanesOf[L](&credits)
	for set := owing; set != 0; set &= set - 1 {
		l := bits.TrailingZeros32(set) % rowBytes
		granted := min(owed[l], mostCredit)
		credit[l], owed[l] = L(granted), owed[l]-granted
	}
	for w, word := range credits {
		credits[w] = wordRound[L](unsafe.Pointer(&r.block.rows[0][w]), unsafe.Pointer(&r.whole[0][w]), word, &steps)
	}
	for set := owing; set != 0; set &= set - 1 {
		l := bits.TrailingZeros32(set) % rowBytes
		left := owed[l] + int32(credit[l])
		owed[l], total, busy = left, total+int(left), busy|set&-set&uint32(-left>>31)
	}
	return total, busy
}

// drawSteps takes four rows from a random word, or two if there are over 128
// rows, so the bias is below 2⁻³⁶.
func drawSteps[L lane](steps *[roundSteps]step, all []step, stream Stream) {
	var random uint64
	draw := func() step {
		var upper uint64
		upper, random = bits.Mul64(random, uint64(len(all)))
		return all[upper]
	}
	for i := 0; i < roundSteps-3; i += 4 {
		random, stream = stream.Next()
		steps[i] = draw()
		steps[i+1] = draw()
		if unsafe.Sizeof(L(0)) > 1 {
			random, stream = stream.Next()
		}
		steps[i+2] = draw()
		steps[i+3] = draw()
	}
}

// wordRound is a round on one word of each row. It returns the credits left.
func wordRound[L lane](rows, whole unsafe.Pointer, credits uint64, steps *[roundSteps]step) uint64 {
	for first := 0; first < roundSteps && credits != 0; first += stepsPerCheck {
		credits = wordSteps[L](rows, whole, credits, (*[stepsPerCheck]step)(steps[first:]))
	}
	return credits
}

// wordSteps is a function of its own so that all its values fit the registers.
func wordSteps[L lane](rows, whole unsafe.Pointer, credits uint64, steps *[stepsPerCheck]step) uint64 {
	shift := 8*unsafe.Sizeof(L(0)) - 1
	ones := ^uint64(0) / uint64(^L(0))
	// With this bias, a lane's top bit says that its number is positive.
	bias := ones<<shift - ones
	credits += bias
	exchange := func(s *step) {
		a, b := (*uint64)(unsafe.Add(rows, s.upper)), (*uint64)(unsafe.Add(rows, s.lower))
		// Two items differ, so a borrow from another lane cannot change the sign.
		swap := (*b - *a) & *(*uint64)(unsafe.Add(whole, s.upper)) & credits
		credits -= swap >> shift
		change := (*a ^ *b) & (swap - swap>>shift)
		*a, *b = *a^change, *b^change
	}
	for i := 0; i < stepsPerCheck-3; i += 4 {
		exchange(&steps[i])
		exchange(&steps[i+1])
		exchange(&steps[i+2])
		exchange(&steps[i+3])
	}
	return credits - bias
}
