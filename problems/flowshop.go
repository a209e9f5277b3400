package problems

import (
	"fmt"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// MaxMachines is the most machines that a flowshop may have.
const MaxMachines = 1000

// Flowshop is a permutation flowshop whose total flowtime is to be minimised.
// It is safe for concurrent use.
type Flowshop struct {
	jobs, machines int
	times          []int64 // times[job*machines+machine]
	leftover
}

// NewFlowshop returns the flowshop in which a job takes times[job][machine].
func NewFlowshop(times [][]int64) (*Flowshop, error) {
	if len(times) < 1 || len(times) > algebra.MaxItems {
		return nil, fmt.Errorf("a flowshop needs 1 to %d jobs, not %d", algebra.MaxItems, len(times))
	}
	f := &Flowshop{jobs: len(times), machines: len(times[0])}
	if f.machines < 1 || f.machines > MaxMachines {
		return nil, fmt.Errorf("a flowshop needs 1 to %d machines, not %d", MaxMachines, f.machines)
	}
	longest := exactLimit / int64(f.jobs*(f.jobs+f.machines))
	for job, row := range times {
		if len(row) != f.machines {
			return nil, fmt.Errorf("job %d has %d times, but job 1 has %d", job+1, len(row), f.machines)
		}
		for machine, time := range row {
			if time < 0 || time > longest {
				return nil, fmt.Errorf("job %d takes %d on machine %d; times must be from 0 to %d", job+1, time, machine+1, longest)
			}
		}
		f.times = append(f.times, row...)
	}
	return f, nil
}

// Size returns the number of jobs.
func (f *Flowshop) Size() int { return f.jobs }

// Objective returns the total flowtime of the jobs in the order x: the sum of
// their completion times on the last machine.
func (f *Flowshop) Objective(x algebra.Permutation) float64 {
	free := make([]int64, f.machines)
	var total int64
	for _, job := range x {
		var done int64
		for machine, time := range f.times[int(job)*f.machines:][:f.machines] {
			done = max(done, free[machine]) + time
			free[machine] = done
		}
		total += done
	}
	return float64(total)
}

// Cost equals the objective.
func (f *Flowshop) Cost(x algebra.Permutation) float64 { return f.Objective(x) }

func (f *Flowshop) evaluator() Evaluator[algebra.Permutation] {
	return f.evaluatorOn(kernel.NewFlowshop(f.times, f.machines))
}

// evaluatorOn gives the kernel only the orders that differ from their neighbours.
func (f *Flowshop) evaluatorOn(shop *kernel.Flowshop) Evaluator[algebra.Permutation] {
	return func(costs []float64, x, near []algebra.Permutation, nearCosts []float64) {
		for i, order := range kernel.Checked(x, f.jobs) {
			if near != nil && kernel.Equal(order, near[i]) {
				costs[i] = nearCosts[i]
			} else {
				shop.Queue(order, &costs[i])
			}
		}
		shop.Flush()
	}
}
