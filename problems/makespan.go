package problems

import (
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// Makespan is a permutation flowshop in which the last job is to be done as
// early as possible. It is safe for concurrent use.
type Makespan struct {
	shop *Flowshop
	leftover
}

// NewMakespan returns the makespan problem on a flowshop's times.
func NewMakespan(shop *Flowshop) *Makespan { return &Makespan{shop, shop.leftover} }

// Size returns the number of jobs.
func (m *Makespan) Size() int { return m.shop.jobs }

// Digest identifies the processing times. It is that of the flowshop, so that
// an instance is recognised under either objective.
func (m *Makespan) Digest() string { return m.shop.Digest() }

// Objective returns when the last of the jobs in the order x leaves the last
// machine.
func (m *Makespan) Objective(x algebra.Permutation) float64 {
	free := make([]int64, m.shop.machines)
	for _, job := range x {
		process(free, free, m.shop.timesOf(job))
	}
	return float64(free[len(free)-1])
}

// Cost equals the objective.
func (m *Makespan) Cost(x algebra.Permutation) float64 { return m.Objective(x) }

func (m *Makespan) evaluator() Evaluator[algebra.Permutation] {
	return m.shop.evaluatorOn(kernel.NewMakespan(m.shop.times, m.shop.machines))
}
