package ranking

import (
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Flat is Overall and BestKnown for a spreadsheet: one unrounded value in each
// cell, and always the same columns.
func Flat(s compare.Summary) render.Table {
	t := render.Table{Header: []string{
		"name", "class", "arpd", "low", "high", "rank", "wins", "instances", "best", "p", "holm", "failed", "friedman_p",
		"best_known", "reached", "improved", "average_improvement", "max_improvement", "min_improvement",
	}}
	for _, v := range s.Variants {
		var low, high string
		if v.Interval != nil {
			low, high = render.Number(v.Interval[0]), render.Number(v.Interval[1])
		}
		cells := []string{
			v.Name, v.Class, render.Number(v.ARPD), low, high, render.Number(v.Rank), strconv.Itoa(v.Wins), strconv.Itoa(len(s.Instances)),
			strconv.FormatBool(v.Best), render.Number(v.P), render.Number(v.Holm), strconv.Itoa(v.Failed), render.Number(s.Friedman.P),
		}
		if known := v.BestKnown; known != nil {
			cells = append(cells, strconv.Itoa(known.Instances), strconv.Itoa(known.Reached), strconv.Itoa(known.Improved),
				render.Number(known.Average), render.Number(known.Max), render.Number(known.Min))
		}
		t.Add(cells...)
	}
	return t
}

// FlatPerInstance is PerInstance for a spreadsheet: a row for each instance and variant.
func FlatPerInstance(s compare.Summary) render.Table {
	t := render.Table{Header: []string{"instance", "name", "arpd", "mean", "best", "failed", "best_found", "best_known"}}
	for _, row := range s.Instances {
		for v, cell := range row.Cells {
			t.Add(row.Label, s.Variants[v].Name, render.Number(cell.ARPD), optional(cell.Mean), optional(cell.Best),
				strconv.Itoa(cell.Failed), optional(row.Best), optional(row.BestKnown))
		}
	}
	return t
}

func optional(x *float64) string {
	if x == nil {
		return ""
	}
	return render.Number(*x)
}
