package history

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// A Run is a trial that was issued, and its result once that is seen.
type Run struct {
	Trial
	target.Result
	Further []float64 // the costs after the first
	By      *Candidate
	Round   Round
	Seen    int // its place among the results, from 1; 0 while it is pending
}

// Succeeded reports whether the run has ended with an exact cost.
func (r *Run) Succeeded() bool { return r.Seen > 0 && r.Status == target.OK }

// Capped reports whether the run's cost is only a lower bound.
func (r *Run) Capped() bool { return r.Status == target.Capped }

// Failed reports whether the run has ended without a cost.
func (r *Run) Failed() bool { return r.Status != target.OK && !r.Capped() }

// CostAt returns one of the run's costs, counted from 0.
func (r *Run) CostAt(k int) float64 {
	if k == 0 {
		return r.Cost
	}
	return r.Further[k-1]
}

// A Candidate is a configuration with its runs.
type Candidate struct {
	Config   spaces.Config
	X        []float64 // encoded
	Proposer string
	First    int    // the index of its first run
	Runs     []*Run // of full fidelity, by round, at most one each
	Short    []*Run // of less
}

// IsNew reports whether c has no run of any fidelity.
func (c *Candidate) IsNew() bool { return len(c.Runs)+len(c.Short) == 0 }

// RanOn reports whether c has a result of full fidelity on an instance.
func (c *Candidate) RanOn(instance int) bool {
	return slices.ContainsFunc(c.Runs, func(r *Run) bool { return r.Instance == instance && r.Seen > 0 })
}

// HasRun reports whether c has a run in a round with that reduction of fidelity, or a smaller one.
func (c *Candidate) HasRun(at Round, reduction int) bool {
	return c.In(at) != nil || slices.ContainsFunc(c.Short, func(r *Run) bool { return r.Round == at && r.Reduction <= reduction })
}

func (c *Candidate) find(at Round) (int, bool) {
	return slices.BinarySearchFunc(c.Runs, at, func(r *Run, at Round) int { return r.Round - at })
}

func (c *Candidate) add(r *Run) {
	if i, again := c.find(r.Round); r.Reduction > 0 {
		c.Short = append(c.Short, r)
	} else if again {
		c.Runs[i] = r // only a capped run is ever repeated
	} else {
		c.Runs = slices.Insert(c.Runs, i, r)
	}
}

// In returns c's run in a round, or nil.
func (c *Candidate) In(at Round) *Run {
	if i, ok := c.find(at); ok {
		return c.Runs[i]
	}
	return nil
}

// MeanCost is the mean of a cost over c's successful runs, and NaN without any.
func (c *Candidate) MeanCost(k int) float64 {
	var mean, n float64
	for _, r := range c.Runs {
		if r.Succeeded() {
			n++
			mean += r.CostAt(k)/n - mean/n
		}
	}
	if n == 0 {
		return math.NaN()
	}
	return mean
}

// RanEverywhere reports whether c has a result in every round that there can be.
func (h *History) RanEverywhere(c *Candidate) bool {
	return h.Deterministic && len(c.Runs) == h.Instances && !slices.ContainsFunc(c.Runs, func(r *Run) bool { return r.Seen == 0 })
}

// IsComplete reports whether c's mean cost is known exactly.
func (h *History) IsComplete(c *Candidate) bool {
	return h.RanEverywhere(c) && !slices.ContainsFunc(c.Runs, (*Run).Capped)
}

// Distance sums the squared differences between two candidates. A number spans 1, and so does any other difference.
func (h *History) Distance(a, b *Candidate) (sum float64) {
	for j, categories := range h.Categories {
		switch gap := a.X[j] - b.X[j]; {
		case gap == 0 || math.IsNaN(a.X[j]) && math.IsNaN(b.X[j]):
		case categories > 0 || math.IsNaN(gap):
			sum++
		default:
			sum += gap * gap
		}
	}
	return sum
}
