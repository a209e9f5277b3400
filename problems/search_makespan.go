package problems

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

const (
	idleRounds       = 50  // without a new best end the local search
	largestThreshold = 0.2 // of the mean time of an operation
)

// criticalPaths judges all the insertions of a job in O(nm), as Taillard (1990)
// does: the makespan is the longest head, plus the job, plus the tail.
type criticalPaths struct {
	*Flowshop
	heads [][]int64 // heads[k]: when each machine is free after the first k jobs
	tails [][]int64 // tails[k]: how long the last k jobs take from each machine on
	// Rows up to these still hold.
	validHeads, validTails int

	rows int // jobs processed since the last payment
	rng  algebra.Rand
}

func (m *Makespan) criticalPaths() *criticalPaths {
	return &criticalPaths{Flowshop: m.shop, heads: m.shop.newSchedule().free, tails: m.shop.newSchedule().free}
}

// schedule brings heads and tails up to date with a sequence.
func (c *criticalPaths) schedule(sequence algebra.Permutation) {
	c.rows += 2*len(sequence) - c.validHeads - c.validTails
	for k := c.validHeads; k < len(sequence); k++ {
		process(c.heads[k+1], c.heads[k], c.timesOf(sequence[k]))
	}
	for k := c.validTails; k < len(sequence); k++ {
		times := c.timesOf(sequence[len(sequence)-1-k])
		tail, later, length := c.tails[k+1][:len(times)], c.tails[k][:len(times)], int64(0)
		for machine := len(times) - 1; machine >= 0; machine-- {
			length = max(length, later[machine]) + times[machine]
			tail[machine] = length
		}
	}
	c.validHeads, c.validTails = len(sequence), len(sequence)
}

// changed notes that a job enters or leaves with so many before and after it.
func (c *criticalPaths) changed(before, after int) {
	c.validHeads, c.validTails = min(c.validHeads, before), min(c.validTails, after)
}

// bestSlot returns where in the sequence a job gives the least makespan. It
// leaves out one slot, and draws among equals.
func (c *criticalPaths) bestSlot(job uint16, sequence algebra.Permutation, except int) (slot int, least int64) {
	c.schedule(sequence)
	c.rows += len(sequence) + 1
	times, equals := c.timesOf(job), 0
	least = math.MaxInt64
	for at := range len(sequence) + 1 {
		head, tail := c.heads[at][:len(times)], c.tails[len(sequence)-at][:len(times)]
		var done, makespan int64
		for machine, time := range times {
			done = max(done, head[machine]) + time
			makespan = max(makespan, done+tail[machine])
		}
		switch {
		case at == except || makespan > least:
		case makespan < least:
			slot, least, equals = at, makespan, 1
		default:
			if equals++; c.rng.IntN(equals) == 0 {
				slot = at
			}
		}
	}
	return slot, least
}

func (c *criticalPaths) settle(pay Meter) bool {
	work := float64(c.rows) / float64(c.Size())
	c.rows = 0
	return pay(work)
}

// Construct is the heuristic NEH of Nawaz, Enscore and Ham (1983). It takes the
// jobs from the longest to the shortest, and inserts each where it delays least.
func (m *Makespan) Construct(x algebra.Permutation, _ *algebra.Rand, pay Meter) {
	c, totals := m.criticalPaths(), make([]int64, len(x))
	for i, time := range m.shop.times {
		totals[i/m.shop.machines] += time
	}
	copy(x, algebra.Identity(len(x)))
	slices.SortStableFunc(x, func(a, b uint16) int { return cmp.Compare(totals[b], totals[a]) })
	for placed := 1; placed < len(x); placed++ {
		slot, _ := c.bestSlot(x[placed], x[:placed], -1)
		if !c.settle(pay) {
			return
		}
		move(x, placed, slot)
		c.changed(slot, placed-slot)
	}
}

// NewLocalSearch returns a search that, round after round, moves each job to the
// best of its other positions. Makespans lie on wide plateaus with low ridges
// between them, so a move may lose up to a random threshold. It returns the
// best order that it has met.
func (m *Makespan) NewLocalSearch() LocalSearch[algebra.Permutation] {
	var total int64
	for _, time := range m.shop.times {
		total += time
	}
	s := &thresholdSearch{criticalPaths: m.criticalPaths(), current: algebra.Identity(m.Size()), jobs: algebra.Identity(m.Size())}
	s.tolerance = largestThreshold * float64(total) / float64(len(m.shop.times))
	return s.improve
}

type thresholdSearch struct {
	*criticalPaths
	current   algebra.Permutation
	jobs      algebra.Permutation // in the order of a round
	tolerance float64             // the greatest threshold
}

func (s *thresholdSearch) improve(x algebra.Permutation, cost float64, pay Meter) float64 {
	copy(s.current, x)
	s.changed(0, 0)
	present, least, last := int64(cost), int64(cost), len(x)-1
	for idle := 0; idle < idleRounds; idle++ {
		for i := range s.jobs {
			other := i + s.rng.IntN(len(x)-i)
			s.jobs[i], s.jobs[other] = s.jobs[other], s.jobs[i]
			at := slices.Index(s.current, s.jobs[i])
			move(s.current, at, last)
			s.changed(at, last-at)
			slot, makespan := s.bestSlot(s.jobs[i], s.current[:last], at)
			if !s.settle(pay) {
				return float64(least)
			}
			if float64(makespan-present) <= s.tolerance*s.rng.Float64() {
				at, present = slot, makespan
			}
			move(s.current, last, at)
			s.changed(at, last-at)
			if present < least {
				least, idle = present, -1
				copy(x, s.current)
			}
		}
	}
	return float64(least)
}
