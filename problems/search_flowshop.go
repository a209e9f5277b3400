package problems

import (
	"math"

	"github.com/aeatune/aeatune/algebra"
)

// schedule holds when each machine is free after each prefix of a sequence.
type schedule struct {
	free [][]int64 // free[k]: after k jobs
	flow []int64   // flow[k]: the total flowtime of the first k jobs
}

func (f *Flowshop) newSchedule() schedule {
	return schedule{matrix(f.jobs+1, f.machines, func(_, _ int) int64 { return 0 }), make([]int64, f.jobs+1)}
}

func (f *Flowshop) timesOf(job uint16) []int64 { return f.times[int(job)*f.machines:][:f.machines] }

// process puts a job on machines that are free at before, sets when they are
// free after it, and returns when the job is done.
func process(after, before, times []int64) (done int64) {
	after, before = after[:len(times)], before[:len(times)]
	for machine, time := range times {
		done = max(done, before[machine]) + time
		after[machine] = done
	}
	return done
}

// insertionSearch judges the insertions of one job against the schedule of the
// other jobs.
type insertionSearch struct {
	*Flowshop
	others algebra.Permutation
	base   schedule // of others
	free   []int64
	rows   int // jobs processed since the last payment
}

// NewLocalSearch returns a best-improvement search over all insertions. Each is
// scheduled from the unchanged prefix, and given up once it cannot be the best.
func (f *Flowshop) NewLocalSearch() LocalSearch[algebra.Permutation] {
	s := &insertionSearch{Flowshop: f, others: make(algebra.Permutation, f.jobs-1), base: f.newSchedule(), free: make([]int64, f.machines)}
	return s.improve
}

func (s *insertionSearch) improve(x algebra.Permutation, cost float64, pay Meter) float64 {
	for covered := true; covered; {
		least, from, to := int64(cost), -1, -1
		for at := 0; at < len(x) && covered; at++ {
			s.takeOut(x, at)
			slot, total := s.bestSlot(x[at], at, least)
			if covered = pay(float64(s.rows) / float64(s.jobs)); covered && total < least {
				least, from, to = total, at, slot
			}
			s.rows = 0
		}
		if from < 0 {
			break
		}
		move(x, from, to)
		cost = float64(least)
	}
	return cost
}

// takeOut schedules x without x[at]. It must be called for each position in
// turn, because it keeps the prefix from the call before.
func (s *insertionSearch) takeOut(x algebra.Permutation, at int) {
	copy(s.others, x[:at])
	copy(s.others[at:], x[at+1:])
	for k := max(at-1, 0); k < len(s.others); k++ {
		s.base.flow[k+1] = s.base.flow[k] + process(s.base.free[k+1], s.base.free[k], s.timesOf(s.others[k]))
		s.rows++
	}
}

// bestSlot returns the best position for the job other than its present one,
// if that gives a flowtime below limit.
func (s *insertionSearch) bestSlot(job uint16, present int, limit int64) (slot int, total int64) {
	total = limit
	for to := range s.jobs {
		if to == present {
			continue
		}
		if flow := s.insert(job, to, total); flow < total {
			slot, total = to, flow
		}
	}
	return slot, total
}

// insert returns the flowtime with the job at a position, or else some number
// that is at least limit. When every machine runs some delay behind the base
// schedule, so does every later job: that gives the bound.
func (s *insertionSearch) insert(job uint16, at int, limit int64) int64 {
	last, free := len(s.others), s.free
	total := s.base.flow[last] + process(free, s.base.free[at], s.timesOf(job))
	s.rows++
	for k := at; k < last; k++ {
		times := s.timesOf(s.others[k])[:len(free)]
		base := s.base.free[k+1][:len(free)]
		done, delay := int64(0), int64(math.MaxInt64)
		for machine, time := range times {
			done = max(done, free[machine]) + time
			free[machine] = done
			delay = min(delay, done-base[machine])
		}
		s.rows++
		total += done - base[len(base)-1]
		if total+delay*int64(last-k-1) >= limit {
			return limit
		}
	}
	return total
}
