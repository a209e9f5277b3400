package kernel

import (
	"math/bits"
	"unsafe"
)

// round draws roundSteps positions. Each swap in a lane spends one of its
// credits, and a lane without any waits.
func round[L lane](rows []row, credits *row, stream Stream) {
	switch {
	case !Vector:
		portableRound[L](rows, credits, stream)
	case laneCount[L]() == rowBytes:
		roundBytes(rows, credits, uint64(stream), roundSteps)
	default:
		roundWords(rows, credits, uint64(stream), roundSteps)
	}
}

// portableRound keeps several lanes in each word, and half a row in registers.
func portableRound[L lane](rows []row, credits *row, stream Stream) {
	var positions [roundSteps]uint16
	// One word gives several positions, with a bias below 2⁻³⁶.
	draws := laneCount[L]() / 8
	for i := 0; i < roundSteps; i += draws {
		var random, position uint64
		random, stream = stream.Next()
		for d := range draws {
			position, random = bits.Mul64(random, uint64(len(rows)-1))
			positions[(i+d)%roundSteps] = uint16(position)
		}
	}
	for w := 0; w < len(credits); w += 2 {
		if credits[w]|credits[w+1] != 0 {
			halfRound[L](unsafe.Pointer(&rows[0][w]), (*[2]uint64)(credits[w:]), &positions)
		}
	}
}

// halfRound is a round on the two words of each row that start at column.
func halfRound[L lane](column unsafe.Pointer, credits *[2]uint64, positions *[roundSteps]uint16) {
	shift := 8*unsafe.Sizeof(L(0)) - 1
	ones := ^uint64(0) / uint64(^L(0))
	tops := ones << shift
	// With this bias, a lane's top bit says that it has credit.
	c0, c1 := credits[0]+tops-ones, credits[1]+tops-ones
	for _, i := range positions {
		w := (*[6]uint64)(unsafe.Add(column, int(i)*rowBytes))
		swap := ((w[0] | tops) - w[4]) & c0 & tops
		c0 -= swap >> shift
		change := (w[0] ^ w[4]) & (swap - swap>>shift)
		w[0], w[4] = w[0]^change, w[4]^change

		swap = ((w[1] | tops) - w[5]) & c1 & tops
		c1 -= swap >> shift
		change = (w[1] ^ w[5]) & (swap - swap>>shift)
		w[1], w[5] = w[1]^change, w[5]^change
	}
	credits[0], credits[1] = c0-tops+ones, c1-tops+ones
}
