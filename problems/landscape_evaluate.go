package problems

import (
	"math"
	"math/bits"

	"github.com/aeatune/aeatune/algebra"
)

// evaluator goes from the neighbour to the solution one flip at a time, when
// that touches fewer terms than there are.
func (l *Landscape) evaluator() Evaluator[algebra.BitString] {
	type holder struct {
		term
		mask int
	}
	holders, links := make([][]holder, l.bits), 0
	for bit := range holders {
		for _, t := range l.holders[bit] {
			h := holder{term: l.terms[t]}
			for _, b := range h.bits {
				h.mask <<= 1
				if b == bit {
					h.mask |= 1
				}
			}
			holders[bit] = append(holders[bit], h)
			links++
		}
	}
	most := len(l.terms) * l.bits / links
	current := algebra.NewBitString(l.bits)
	return func(costs []float64, x, near []algebra.BitString, nearCosts []float64) {
		for i, s := range x {
			if near == nil {
				costs[i] = l.Cost(s)
				continue
			}
			distance := 0
			for w, word := range near[i] {
				current[w] = word
				distance += bits.OnesCount64(word ^ s[w])
			}
			if distance > most {
				costs[i] = l.Cost(s)
				continue
			}
			total := int64(math.RoundToEven(-nearCosts[i] * l.scale))
			for w := range current {
				for changed := current[w] ^ s[w]; changed != 0; changed &= changed - 1 {
					bit := 64*w + bits.TrailingZeros64(changed)
					for j := range holders[bit] {
						h, pattern := &holders[bit][j], 0
						for _, b := range h.bits {
							pattern = pattern<<1 | current.Bit(b)
						}
						total += h.values[pattern^h.mask] - h.values[pattern]
					}
					current.Flip(bit)
				}
			}
			costs[i] = -(float64(total) / l.scale)
		}
	}
}
