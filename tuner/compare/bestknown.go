package compare

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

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
		improvement := c.improvement(row, row.Cells[variant])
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

func (c *Comparison) improvement(row Row, cell Cell) float64 {
	if cell.Best == nil {
		return -cell.ARPD
	}
	unit := cmp.Or(math.Abs(*row.BestKnown), row.unit)
	if c.Maximize {
		return settled(percent(*cell.Best, *row.BestKnown, unit))
	}
	return settled(percent(*row.BestKnown, *cell.Best, unit))
}
