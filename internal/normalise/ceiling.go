package normalise

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// A ceiling is a cost that several runs share far above all others, as penalised
// time-outs do. It says that a run was slow, but not how slow.
type ceiling struct{ cost, highestBelow float64 }

var noCeiling = ceiling{math.Inf(1), math.Inf(1)}

func (s *Sample) ceiling() ceiling {
	const (
		fewestAt, fewestBelow = 2, 4
		gap                   = 1.9 // a little under the smallest usual penalty, which is twice the limit
	)
	costs := stats.Map(s.Runs, func(r Run) float64 { return r.Cost })
	slices.Sort(costs)
	first, _ := slices.BinarySearch(costs, costs[len(costs)-1])
	if costs[0] < 0 || first < fewestBelow || len(costs)-first < fewestAt || costs[first] < gap*costs[first-1] {
		return noCeiling
	}
	return ceiling{costs[first], costs[first-1]}
}

func (c ceiling) lower(cost float64) float64 {
	if cost >= c.cost {
		return c.highestBelow
	}
	return cost
}

// under returns the sample with the costs at the ceiling lowered to the highest of the others.
func (s *Sample) under(c ceiling) *Sample {
	lowered := *s
	lowered.Runs = slices.Clone(s.Runs)
	for i := range lowered.Runs {
		lowered.Runs[i].Cost = c.lower(lowered.Runs[i].Cost)
	}
	return &lowered
}

// AtCeiling reports whether a cost is that of a time-out, which its score understates.
func (s *Scores) AtCeiling(cost float64) bool { return cost >= s.ceiling.cost }

// untied returns the share of runs that do not merely repeat the highest cost among them.
func untied(runs []Run) float64 {
	highest, repeats := math.Inf(-1), 0
	for _, run := range runs {
		if run.Cost > highest {
			highest, repeats = run.Cost, 0
		} else if run.Cost == highest {
			repeats++
		}
	}
	return 1 - float64(repeats)/float64(len(runs))
}
