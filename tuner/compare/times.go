package compare

import (
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// Times is how fast a variant ran.
type Times struct {
	Solved int `json:"solved"` // runs that ended well, within the limit
	Runs   int `json:"runs"`
	// Mean is over the instances, in seconds. A failed run counts as the
	// FailureCost, or not at all if there is none. It is nil if no run counts.
	Mean *float64 `json:"mean_seconds"`
}

func (c *Comparison) times(rows []Row, variant int) *Times {
	// A folder from before Runtime was recorded has only a price for failures.
	if !c.Runtime && c.FailureCost == 0 {
		return nil
	}
	t := &Times{Mean: meanCost(rows, variant)}
	for _, row := range rows {
		cell := row.Cells[variant]
		t.Runs, t.Solved = t.Runs+len(cell.Deviations), t.Solved+len(cell.Deviations)-cell.Failed
	}
	return t
}

// meanCost is over the instances on which a variant has a cost, and nil if there are none.
func meanCost(rows []Row, variant int) *float64 {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return row.Cells[variant].Mean == nil })
	if len(rows) == 0 {
		return nil
	}
	return new(stats.Mean(stats.Map(rows, func(row Row) float64 { return *row.Cells[variant].Mean })))
}
