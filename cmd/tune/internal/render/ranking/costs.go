package ranking

import (
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/compare"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Costs has a row for each variant with the mean of each named cost. It has no
// rows if there are none.
func Costs(s compare.Summary) (t render.Table) {
	if len(s.Costs) == 0 {
		return t
	}
	t.Header = slices.Concat([]string{"variant"}, s.Costs.Names(), []string{"beaten in every cost by"})
	t.Notes = []string{"Means over the instances, without failed runs. ARPD and its tests are about " + s.Costs[0].Name + " alone."}
	for _, v := range s.Variants {
		beatenBy := ""
		if i := slices.IndexFunc(s.Variants, func(other compare.Standing) bool { return dominates(s.Costs, other.Costs, v.Costs) }); i >= 0 {
			beatenBy = s.Variants[i].Name
		}
		t.Add(slices.Concat([]string{v.Name}, costCells(s, v, words.Figure), []string{beatenBy})...)
	}
	return t
}

func dominates(costs journal.Costs, a, b map[string]float64) bool {
	better := func(a, b map[string]float64) bool {
		return slices.ContainsFunc(costs, func(c journal.Cost) bool { return c.Loss(a[c.Name]) < c.Loss(b[c.Name]) })
	}
	return a != nil && b != nil && better(a, b) && !better(b, a)
}

func costCells(s compare.Summary, v compare.Standing, figure func(float64) string) []string {
	cells := make([]string, len(s.Costs))
	for i, cost := range s.Costs {
		if mean, ok := v.Costs[cost.Name]; ok {
			cells[i] = figure(mean)
		}
	}
	return cells
}

// withCosts adds a column for each named cost to a table with a row for each variant.
func withCosts(t render.Table, s compare.Summary) render.Table {
	for i := range t.Rows {
		if len(s.Costs) > 0 {
			t.Rows[i] = slices.Concat(t.Rows[i], make([]string, len(t.Header)-len(t.Rows[i])), costCells(s, s.Variants[i], render.Number))
		}
	}
	for _, cost := range s.Costs {
		t.Header = append(t.Header, "mean_"+cost.Name)
	}
	return t
}
