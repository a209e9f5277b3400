package problems

import (
	"math"
	"math/bits"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// landscapeEvaluator reaches a solution from its neighbour one flip at a time
// when they are close, and otherwise evaluates it in full.
type landscapeEvaluator struct {
	*Landscape
	links     [][]link // for each bit
	mostFlips int      // that cost less than a full evaluation
	current   algebra.BitString

	lanes  *kernel.Landscape // nil if a term is too wide for it
	queued [][]uint64        // the strings that wait for it
	places []int             // and their indices
}

// link is a term, with the places that one bit has in its pattern.
type link struct {
	term
	places int
}

func (l *Landscape) evaluator() Evaluator[algebra.BitString] {
	e := &landscapeEvaluator{
		Landscape: l, links: make([][]link, l.bits), current: algebra.NewBitString(l.bits),
		queued: make([][]uint64, 0, kernel.Lanes), places: make([]int, 0, kernel.Lanes),
	}
	terms := make([]kernel.Term, len(l.terms))
	fullCost, flipsCost := 0, 0
	for i, t := range l.terms {
		terms[i] = kernel.Term{Bits: t.bits, Values: t.values}
		fullCost += t.instructions()
	}
	for bit, holders := range l.holders {
		for _, i := range holders {
			e.links[bit] = append(e.links[bit], link{l.terms[i], l.terms[i].placesOf(bit)})
			flipsCost += l.terms[i].instructions()
		}
	}
	if e.lanes = kernel.NewLandscape(terms, l.bits); e.lanes != nil {
		fullCost = e.lanes.Instructions() / 3 // they have no branch to mispredict
	}
	e.mostFlips = fullCost * l.bits / flipsCost
	return e.evaluate
}

// instructions estimates the work of looking the term up.
func (t *term) instructions() int { return 15 + 12*len(t.bits) }

func (t *term) placesOf(bit int) (places int) {
	for _, b := range t.bits {
		if places <<= 1; b == bit {
			places |= 1
		}
	}
	return places
}

func (e *landscapeEvaluator) evaluate(costs []float64, x, near []algebra.BitString, nearCosts []float64) {
	// For a few flips, a test that is hard to predict costs more than it saves.
	const fewestFlips = 3
	strings := kernel.Checked(x, len(e.current))
	if e.lanes != nil && (near == nil || e.mostFlips < fewestFlips) {
		for first := 0; first < len(x); first += kernel.Lanes {
			e.evaluateLanes(costs[first:], strings[first:min(first+kernel.Lanes, len(x))])
		}
		return
	}
	for i, s := range x {
		switch {
		case near != nil && distance(s, near[i]) <= e.mostFlips:
			costs[i] = e.walk(near[i], s, nearCosts[i])
		case e.lanes == nil:
			costs[i] = e.Cost(s)
		default:
			if e.queued, e.places = append(e.queued, s), append(e.places, i); len(e.queued) == kernel.Lanes {
				e.flush(costs)
			}
		}
	}
	if len(e.queued) > 0 {
		e.flush(costs)
	}
}

func (e *landscapeEvaluator) evaluateLanes(costs []float64, x [][]uint64) {
	var sums [kernel.Lanes]int64
	e.lanes.Sums(&sums, x)
	costs, scale := costs[:len(x)], -e.scale
	for lane, sum := range sums[:len(costs)] {
		costs[lane] = float64(sum) / scale
	}
}

func (e *landscapeEvaluator) flush(costs []float64) {
	var found [kernel.Lanes]float64
	e.evaluateLanes(found[:], e.queued)
	for lane, i := range e.places {
		costs[i] = found[lane]
	}
	e.queued, e.places = e.queued[:0], e.places[:0]
}

func distance(x, y algebra.BitString) (flips int) {
	for w, word := range x {
		flips += bits.OnesCount64(word ^ y[w])
	}
	return flips
}

// walk returns the cost of to, given that of from.
func (e *landscapeEvaluator) walk(from, to algebra.BitString, cost float64) float64 {
	current, total := e.current, int64(math.RoundToEven(-cost*e.scale))
	copy(current, from)
	for w := range current {
		for changed := current[w] ^ to[w]; changed != 0; changed &= changed - 1 {
			bit := 64*w + bits.TrailingZeros64(changed)
			for i := range e.links[bit] {
				link, pattern := &e.links[bit][i], 0
				for _, b := range link.bits {
					pattern = pattern<<1 | current.Bit(b)
				}
				total += link.values[pattern^link.places] - link.values[pattern]
			}
			current.Flip(bit)
		}
	}
	return -(float64(total) / e.scale)
}
