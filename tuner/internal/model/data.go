package model

import (
	"math"
	"slices"
)

// ruin is the distance above an instance's median cost, in widths of its
// better half, from which a cost is taken for a penalty that marks a failure.
const ruin = 1000

// data is the usable runs, grouped.
type data struct {
	runs   []Run
	index  []int // of each among all runs
	total  int   // all runs, usable or not
	capped bool  // some run is

	instances [][]int   // the runs of each instance, in the order first met
	cases     [][][]int // the same, split by seed
}

func newData(all []Run) *data {
	d := &data{total: len(all)}
	for i, run := range all {
		if !run.Failed {
			d.runs, d.index = append(d.runs, run), append(d.index, i)
			d.capped = d.capped || run.Capped
		}
	}
	d.group()
	d.dropRuinous()
	for _, members := range d.instances {
		d.cases = append(d.cases, groupBy(members, func(i int) int { return d.runs[i].Visit }))
	}
	return d
}

func (d *data) group() {
	d.instances = groupBy(indices(len(d.runs)), func(i int) int { return d.runs[i].Instance })
}

func (d *data) dropRuinous() {
	if d.capped {
		return // caps crowd the costs together, and leave no room for penalties
	}
	costs := make([]float64, len(d.runs))
	for i, run := range d.runs {
		costs[i] = run.Cost / 4 // so that differences cannot overflow
	}
	limit := make([]float64, len(d.runs))
	for k, b := range d.bulks(costs) {
		for _, i := range d.instances[k] {
			limit[i] = math.Inf(1)
			if b.width > 0 {
				limit[i] = b.median + ruin*b.width
			}
		}
	}
	kept := 0
	for i := range d.runs {
		if costs[i] <= limit[i] {
			d.runs[kept], d.index[kept] = d.runs[i], d.index[i]
			kept++
		}
	}
	d.runs, d.index = d.runs[:kept], d.index[:kept]
	d.group()
}

// A bulk says where most values lie, whatever the outliers above them.
type bulk struct{ median, width float64 }

// bulks describes the values of each instance. No width is less than that of
// the first runs, because later ones crowd around the optimum.
func (d *data) bulks(values []float64) (bulks []bulk) {
	if len(d.instances) == 0 {
		return nil
	}
	first := bulkOf(values, d.instances[0][:min(len(d.instances[0]), 16)])
	for _, members := range d.instances {
		b := bulkOf(values, members)
		bulks = append(bulks, bulk{b.median, max(b.width, first.width)})
	}
	return bulks
}

func bulkOf(values []float64, members []int) bulk {
	sorted := pick(values, members)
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

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// ascending returns the indices of values, that of the lowest first.
func ascending(values []float64) []int {
	order := indices(len(values))
	slices.SortFunc(order, func(a, b int) int {
		switch {
		case values[a] < values[b]:
			return -1
		case values[a] > values[b]:
			return 1
		}
		return a - b
	})
	return order
}

func pick[T any](values []T, members []int) []T {
	picked := make([]T, len(members))
	for k, i := range members {
		picked[k] = values[i]
	}
	return picked
}

func meanOf(values []float64, members []int) (mean float64) {
	for _, i := range members {
		mean += values[i]
	}
	return mean / float64(len(members))
}

// scatter returns the sum of squares about each group's mean, and its degrees of freedom.
func scatter(values []float64, groups ...[]int) (squares, freedom float64) {
	for _, members := range groups {
		mean := meanOf(values, members)
		for _, i := range members {
			squares += square(values[i] - mean)
		}
		freedom += float64(len(members) - 1)
	}
	return squares, freedom
}

func square(v float64) float64 { return v * v }

func clamp(v, low, high float64) float64 { return min(max(v, low), high) }
