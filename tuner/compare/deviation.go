package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target"
)

const (
	// A failed run deviates by this multiple of the worst that any run did on
	// its instance, and by at least this many percent.
	failureMultiple, leastFailure = 2, 100

	// knownRounding, in percent, allows for a best-known value that was printed with 12 digits.
	knownRounding = 5e-11

	// mostDeviation keeps sums finite when the best cost is next to nothing.
	mostDeviation = 1e100
)

// Row holds the results on one instance.
type Row struct {
	Instance
	// Best is the best cost of any run, from which deviations are taken. It is
	// nil if every run failed.
	Best  *float64 `json:"best"`
	Cells []Cell   `json:"variants"` // in the order of the variants

	unit float64 // the difference in cost that is 100%
}

// Cell holds the results of one variant on one instance.
type Cell struct {
	ARPD   float64  `json:"arpd"` // the mean of Deviations
	Mean   *float64 `json:"mean"` // of the costs; nil if no run has one
	Best   *float64 `json:"best"`
	Failed int      `json:"failed"`
	// Deviations are in percent, one for each repeat. That of a failed run is
	// twice the worst on the instance, and at least 100.
	Deviations []float64 `json:"-"`
}

// Deviation returns how far a cost is from the best on the instance, in percent
// of the best's magnitude. If the best is 0, the worst cost's magnitude serves.
func (r Row) Deviation(cost float64) float64 {
	if r.Best == nil {
		return leastFailure
	}
	return math.Abs(percent(cost, *r.Best, r.unit))
}

// percent returns a − b in percent of unit.
func percent(a, b, unit float64) float64 {
	return max(-mostDeviation, min(mostDeviation, (a/2-b/2)/unit*200))
}

// rows returns a Row for each instance that has runs.
func (c *Comparison) rows() (rows []Row) {
	byInstance := map[string][]Record{}
	for _, run := range c.Runs {
		byInstance[run.Instance] = append(byInstance[run.Instance], run)
	}
	for _, instance := range c.Instances {
		if runs := byInstance[instance.Name]; len(runs) > 0 {
			rows = append(rows, c.row(instance, runs))
		}
	}
	return rows
}

func (c *Comparison) row(instance Instance, runs []Record) Row {
	row, failure := Row{Instance: instance}, float64(leastFailure)
	if costs := c.costs(runs); len(costs) > 0 {
		best, worst := costs[0], costs[len(costs)-1]
		row.Best, row.unit = &best, math.Abs(cmp.Or(best, worst, 1))
		failure = max(failure, failureMultiple*row.Deviation(worst))
	}
	byVariant := map[string][]Record{}
	for _, run := range runs {
		byVariant[run.Variant] = append(byVariant[run.Variant], run)
	}
	row.Cells = stats.Map(c.Variants, func(v Entrant) Cell { return c.cell(row, byVariant[v.Name], failure) })
	return row
}

func (c *Comparison) cell(row Row, runs []Record, failure float64) (cell Cell) {
	for _, run := range runs {
		deviation := failure
		if cost, ok := c.cost(run); ok {
			deviation = row.Deviation(cost)
		}
		if run.Status != target.OK {
			cell.Failed++
		}
		cell.Deviations = append(cell.Deviations, deviation)
	}
	// Summed in order of size, the same results give the same mean to the last bit.
	cell.ARPD = stat.Mean(slices.Sorted(slices.Values(cell.Deviations)), nil)
	if costs := c.costs(runs); len(costs) > 0 {
		cell.Best, cell.Mean = &costs[0], new(stats.Mean(costs))
	}
	return cell
}

// cost is not ok for a failed run, unless costs are times and failures have a price.
func (c *Comparison) cost(run Record) (cost float64, ok bool) {
	if run.Status == target.OK {
		return run.Cost, true
	}
	return c.FailureCost, c.FailureCost > 0
}

// costs come the best first.
func (c *Comparison) costs(runs []Record) (costs []float64) {
	for _, run := range runs {
		if cost, ok := c.cost(run); ok {
			costs = append(costs, cost)
		}
	}
	if slices.Sort(costs); c.Maximize {
		slices.Reverse(costs)
	}
	return costs
}

// BestKnown sets a variant's best run on each instance against the best-known
// value. Improvements are in percent, and negative where the variant fell short.
type BestKnown struct {
	Instances int `json:"instances"` // that have such a value
	Reached   int `json:"reached"`   // or improved
	Improved  int `json:"improved"`

	// An instance on which all the variant's runs failed counts as their deviation.
	Average float64 `json:"average_improvement"`
	Max     float64 `json:"max_improvement"`
	Min     float64 `json:"min_improvement"`
}

func (c *Comparison) bestKnown(rows []Row, variant int) *BestKnown {
	var known BestKnown
	var improvements []float64
	for _, row := range rows {
		if row.BestKnown == nil {
			continue
		}
		improvement := -row.Cells[variant].ARPD
		if best := row.Cells[variant].Best; best != nil {
			improvement = stats.Loss(c.Maximize, percent(*row.BestKnown, *best, cmp.Or(math.Abs(*row.BestKnown), row.unit)))
			improvement = stats.Tied(stats.Rounded{Value: improvement, Error: knownRounding})[0]
		}
		improvements = append(improvements, improvement)
		if improvement >= 0 {
			known.Reached++
		}
		if improvement > 0 {
			known.Improved++
		}
	}
	if known.Instances = len(improvements); known.Instances == 0 {
		return nil
	}
	known.Average, known.Max, known.Min = stat.Mean(improvements, nil), floats.Max(improvements), floats.Min(improvements)
	return &known
}
