// Package normalise turns costs into scores that are alike on all instances:
// each instance's offset and scale are taken out, and a capped cost is replaced
// by the value expected above it.
package normalise

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// penaltyDistance is the distance above an instance's median cost, in sizes of
// that median or widths of its better half, from which a cost is taken for a penalty that marks a failure.
const penaltyDistance = 1000

// A Run has a finite cost.
type Run struct {
	Instance, Visit int // runs that agree in both had the same seed
	Cost            float64
	Capped          bool // Cost is a lower bound
	Auxiliary       bool // its instance informs the model, but has no part in the mean cost
}

// A Sample is runs, grouped.
type Sample struct {
	Runs       []Run
	Capped     bool      // some run is
	ByInstance [][]int   // indices of Runs, instances in the order first met
	BySeed     [][][]int // the same, split by seed
}

// NewSample groups runs.
func NewSample(runs []Run) *Sample {
	s := &Sample{Runs: runs, Capped: slices.ContainsFunc(runs, func(r Run) bool { return r.Capped })}
	s.ByInstance = groupBy(stats.Indices(len(runs)), func(i int) int { return runs[i].Instance })
	for _, members := range s.ByInstance {
		s.BySeed = append(s.BySeed, groupBy(members, func(i int) int { return runs[i].Visit }))
	}
	return s
}

// Genuine returns the indices of the runs whose costs are not penalties, such as 1e300.
func (s *Sample) Genuine() []int {
	isPenalty, quarters := make([]bool, len(s.Runs)), s.quarters()
	for k, b := range s.bulks(quarters) {
		for _, i := range s.ByInstance[k] {
			// Caps crowd the costs together, and leave no room for penalties.
			isPenalty[i] = !s.Capped && b.width > 0 && quarters[i] > b.median+penaltyDistance*max(b.width, math.Abs(b.median))
		}
	}
	return slices.DeleteFunc(stats.Indices(len(s.Runs)), func(i int) bool { return isPenalty[i] })
}

// quarters returns a quarter of each cost, whose differences cannot overflow.
func (s *Sample) quarters() []float64 {
	quarters := make([]float64, len(s.Runs))
	for i, run := range s.Runs {
		quarters[i] = run.Cost / 4
	}
	return quarters
}

// A bulk says where most values lie, whatever the outliers above them.
type bulk struct{ median, width float64 }

// bulks describes the values of each instance. No width is less than that of
// the first runs, because later ones crowd around the optimum.
func (s *Sample) bulks(values []float64) (bulks []bulk) {
	for _, members := range s.ByInstance {
		first, b := bulkOf(values, s.ByInstance[0][:min(len(s.ByInstance[0]), 16)]), bulkOf(values, members)
		bulks = append(bulks, bulk{b.median, max(b.width, first.width)})
	}
	return bulks
}

func bulkOf(values []float64, members []int) bulk {
	sorted := stats.Pick(values, members)
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)
	median := sorted[(len(sorted)-1)/2]
	return bulk{median, median - sorted[len(sorted)/10]}
}

// groupBy splits members by key, keeping their order within and between groups.
func groupBy(members []int, key func(int) int) (groups [][]int) {
	place := map[int]int{}
	for _, i := range members {
		at, ok := place[key(i)]
		if !ok {
			at, groups = len(groups), append(groups, nil)
			place[key(i)] = at
		}
		groups[at] = append(groups[at], i)
	}
	return groups
}

// scatter returns the sum of squares about each group's mean, and its degrees of freedom.
func scatter(values []float64, groups ...[]int) (squares, freedom float64) {
	for _, members := range groups {
		mean := stats.MeanOf(values, members)
		for _, i := range members {
			squares += stats.Square(values[i] - mean)
		}
		freedom += float64(len(members) - 1)
	}
	return squares, freedom
}
