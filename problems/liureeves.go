package problems

import (
	"cmp"
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// Construct is the heuristic LR(n/m) of Liu and Reeves (2001). It builds one
// sequence from each of the most promising first jobs, and keeps the best. Each
// takes O(n²m), because the times of the jobs that remain are kept as sums.
func (f *Flowshop) Construct(x algebra.Permutation, _ *algebra.Rand, pay Meter) {
	b := &builder{Flowshop: f, free: make([]int64, f.machines), after: make([]int64, f.machines), rest: make([]int64, f.machines)}
	ranked := b.rankFirstJobs()
	copy(x, ranked)
	if !pay(2) {
		return
	}
	least, sequence := f.Cost(x), slices.Clone(x)
	for first := range max(f.jobs/f.machines, 1) {
		copy(sequence, ranked)
		move(sequence, first, 0)
		if !b.complete(sequence, pay) || !pay(1) {
			return
		}
		if cost := f.Cost(sequence); cost < least {
			least = cost
			copy(x, sequence)
		}
	}
}

// builder is a partial sequence.
type builder struct {
	*Flowshop
	placed      int
	free, after []int64 // when each machine is free, now and after a candidate
	rest        []int64 // for each machine, the times of the jobs not yet placed
}

// promise is Liu and Reeves's index of a job, with its tie-break. Lower is better.
type promise struct{ index, idle float64 }

func (p promise) compare(q promise) int {
	return cmp.Or(cmp.Compare(p.index, q.index), cmp.Compare(p.idle, q.idle))
}

func (b *builder) reset() {
	b.placed = 0
	clear(b.free)
	clear(b.rest)
	for i, time := range b.times {
		b.rest[i%b.machines] += time
	}
}

func (b *builder) rankFirstJobs() algebra.Permutation {
	b.reset()
	jobs, promises := algebra.Identity(b.jobs), make([]promise, b.jobs)
	for _, job := range jobs {
		promises[job] = b.promise(job)
	}
	slices.SortStableFunc(jobs, func(p, q uint16) int { return promises[p].compare(promises[q]) })
	return jobs
}

// complete keeps the first job of x and orders the others greedily.
func (b *builder) complete(x algebra.Permutation, pay Meter) bool {
	b.reset()
	for k := 1; k < len(x)-1; k++ {
		b.place(x[k-1])
		if !pay(float64(len(x)-k) / float64(len(x))) {
			return false
		}
		best, least := k, b.promise(x[k])
		for at := k + 1; at < len(x); at++ {
			if p := b.promise(x[at]); p.compare(least) < 0 {
				best, least = at, p
			}
		}
		move(x, best, k)
	}
	return true
}

func (b *builder) place(job uint16) {
	process(b.free, b.free, b.timesOf(job))
	for machine, time := range b.timesOf(job) {
		b.rest[machine] -= time
	}
	b.placed++
}

// promise weighs the idle time that a job would cause next, and adds its
// completion time and that of an average job after it.
func (b *builder) promise(job uint16) promise {
	n, m, k := float64(b.jobs), float64(b.machines), float64(b.placed)
	times := b.timesOf(job)
	done := process(b.after, b.free, times)
	var idle, average float64
	for machine, time := range times {
		if machine > 0 {
			j := float64(machine + 1)
			idle += float64(m / (j + k*(m-j)/max(n-2, 1)) * float64(max(b.after[machine-1]-b.free[machine], 0)))
		}
		average = max(average, float64(b.after[machine])) + float64(b.rest[machine]-time)/max(n-k-1, 1)
	}
	return promise{float64((n-k-2)*idle) + float64(done) + average, idle}
}
