package ranking

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Times has a row for each variant if costs are running times, and otherwise none.
func Times(s compare.Summary) render.Table {
	t := render.Table{Header: []string{"variant", "mean seconds", "runs solved"}}
	if s.FailureCost > 0 {
		t.Notes = []string{fmt.Sprintf("An unsolved run counts as %g s.", s.FailureCost)}
	} else if anyFailed(s) {
		t.Notes = []string{"The means leave out unsolved runs."}
	}
	var means, deviations []float64
	for _, v := range s.Variants {
		if v.Times == nil {
			continue
		}
		if t.Add(v.Name, figure(v.Times.Mean), share(v.Times.Solved, v.Times.Runs)); v.Times.Mean != nil {
			means, deviations = append(means, *v.Times.Mean), append(deviations, v.ARPD)
		}
	}
	if len(means) > 0 && floats.MinIdx(means) != floats.MinIdx(deviations) {
		t.Notes = append(t.Notes, "The least mean is not the least ARPD: slow instances weigh most in a mean, and all weigh alike in ARPD.")
	}
	return t
}

// withTimes adds the times, if there are any, to a table with a row for each variant.
func withTimes(t render.Table, s compare.Summary) render.Table {
	if len(s.Variants) == 0 || s.Variants[0].Times == nil {
		return t
	}
	for i, v := range s.Variants {
		t.Rows[i] = slices.Concat(t.Rows[i], make([]string, len(t.Header)-len(t.Rows[i])), []string{optional(v.Times.Mean), strconv.Itoa(v.Times.Solved)})
	}
	t.Header = append(t.Header, "mean_seconds", "solved")
	return t
}
