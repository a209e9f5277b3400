package kernel

import (
	"math"
	"slices"
)

// stage is the number of machines that one pass over the jobs goes through.
const stage = 4

// Flowshop computes total flowtimes, in the narrowest lanes that no completion
// time can overflow.
type Flowshop struct {
	jobs     int
	makespan bool            // only the last completion time counts
	narrow   [][stage]uint16 // [first stage's jobs, second stage's jobs, ...]; one of the three is set
	wide     [][stage]uint32
	plain    [][stage]int64

	bytes *byteShop // beside narrow, if it applies

	block    *block
	totals   [rowBytes]*float64 // where the members' results go
	finished []row              // at each position, when the lanes' jobs left the last stage
	alone    []int64            // the same for one order
}

// NewFlowshop prepares times[job*machines+machine].
func NewFlowshop(times []int64, machines int) *Flowshop {
	jobs := len(times) / machines
	f := &Flowshop{jobs: jobs}
	vector := Vector && jobs >= tile
	switch latest := latestCompletion(times, machines); {
	case vector && latest <= math.MaxUint16:
		f.narrow, f.block, f.finished = inStages[uint16](times, machines), newBlock(jobs), newBlock(jobs).rows
		f.bytes = newByteShop(times, machines)
	case vector && latest <= math.MaxUint32:
		f.wide, f.block, f.finished = inStages[uint32](times, machines), newBlock(jobs), newBlock(jobs).rows
	default:
		f.plain, f.alone = inStages[int64](times, machines), make([]int64, jobs)
	}
	return f
}

// NewMakespan is NewFlowshop for makespans in place of total flowtimes.
func NewMakespan(times []int64, machines int) *Flowshop {
	f := NewFlowshop(times, machines)
	f.makespan = true
	return f
}

// latestCompletion bounds every makespan: each operation on a critical path is
// the path's first of its job or its first on its machine.
func latestCompletion(times []int64, machines int) int64 {
	var bound int64
	longest := make([]int64, machines)
	for job := range slices.Chunk(times, machines) {
		bound += slices.Max(job)
		for machine, time := range job {
			longest[machine] = max(longest[machine], time)
		}
	}
	for _, time := range longest {
		bound += time
	}
	return bound
}

// inStages pads the last stage with machines that take no time.
func inStages[T uint16 | uint32 | int64](times []int64, machines int) [][stage]T {
	jobs := len(times) / machines
	stages := make([][stage]T, (machines+stage-1)/stage*jobs)
	for i, time := range times {
		job, machine := i/machines, i%machines
		stages[machine/stage*jobs+job][machine%stage] = T(time)
	}
	return stages
}

// Queue has the total flowtime of order stored in total, at the latest by the
// next Flush.
func (f *Flowshop) Queue(order []uint16, total *float64) {
	if f.plain != nil {
		if *total = float64(f.flowtime(order[:f.jobs])); f.makespan {
			*total = float64(f.alone[f.jobs-1])
		}
		return
	}
	f.totals[f.block.count] = total
	if f.block.add(order); f.block.count == rowBytes || f.block.count == wordLanes && f.bytes == nil {
		f.Flush()
	}
}

// Flush finishes the orders that are queued.
func (f *Flowshop) Flush() {
	b := f.block
	if b == nil || b.count == 0 {
		return
	}
	if b.count > wordLanes {
		f.bytes.evaluate(f.totals[:b.count], b, f.makespan)
		b.count = 0
		return
	}
	pack[uint16](b)
	var sums [wordLanes]int64
	jobs := lanesOf[uint16](&b.rows[0])
	if f.narrow != nil {
		flowWords(&sums[0], f.finished, &jobs[0], &f.narrow[0][0], len(f.narrow)/f.jobs)
		keepLast[uint16](f, sums[:])
	} else {
		for l := 0; l < b.count; l += laneCount[uint32]() {
			flowDoubles(&sums[l], f.finished, &jobs[l], &f.wide[0][0], len(f.wide)/f.jobs)
			keepLast[uint32](f, sums[l:])
		}
	}
	for l, total := range f.totals[:b.count] {
		*total = float64(sums[l])
	}
	b.count = 0
}

// keepLast replaces the lanes' flowtimes with their makespans, if those are wanted.
func keepLast[L lane](f *Flowshop, sums []int64) {
	if f.makespan {
		for l, done := range lanesOf[L](&f.finished[f.jobs-1]) {
			sums[l] = int64(done)
		}
	}
}

func (f *Flowshop) flowtime(order []uint16) int64 {
	finished := f.alone[:len(order)]
	clear(finished)
	var total int64
	for first := 0; first < len(f.plain); first += f.jobs {
		total = throughStage(finished, order, f.plain[first:first+f.jobs])
	}
	return total
}

// throughStage takes the jobs through a stage, and returns the sum of the times
// at which they leave it.
func throughStage(finished []int64, order []uint16, times [][stage]int64) (total int64) {
	var a, b, c, d int64
	finished = finished[:len(order)]
	for i, job := range order {
		time := &times[job]
		a = max(a, finished[i]) + time[0]
		b = max(b, a) + time[1]
		c = max(c, b) + time[2]
		d = max(d, c) + time[3]
		finished[i] = d
		total += d
	}
	return total
}
