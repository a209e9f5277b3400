package ranking

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Contrasts has a row for each variant that is tested against a chosen one.
func Contrasts(s compare.Summary) render.Table {
	t := render.Table{
		Header: []string{"variant", "difference", "95% interval", "better", "tied", "worse", "p", "Holm p"},
		Notes:  []string{fmt.Sprintf("Difference: ARPD minus that of %s; negative is better. p: Wilcoxon test against it.", s.Against)},
	}
	if slices.ContainsFunc(s.Contrasts, func(c compare.Contrast) bool {
		return c.Interval != nil && c.Significant == (c.Interval[0] <= 0 && 0 <= c.Interval[1])
	}) {
		t.Notes = append(t.Notes, "An interval is about one mean difference, and Holm p about ranks and all these tests. Where they disagree, go by p.")
	}
	percent := percentages(s)
	for _, c := range s.Contrasts {
		interval, holm := "-", marked(c.Holm, c.Significant)
		if c.Interval != nil {
			interval = percent(c.Interval[0]) + " to " + percent(c.Interval[1])
		}
		t.Add(c.Variant, percent(c.Difference), interval, strconv.Itoa(c.Better), strconv.Itoa(c.Tied), strconv.Itoa(c.Worse), probability(c.P), holm)
	}
	return t
}

// FlatContrasts is Contrasts for a spreadsheet.
func FlatContrasts(s compare.Summary) render.Table {
	t := render.Table{Header: []string{"name", "against", "difference", "low", "high", "better", "tied", "worse", "p", "holm"}}
	for _, c := range s.Contrasts {
		var low, high string
		if c.Interval != nil {
			low, high = render.Number(c.Interval[0]), render.Number(c.Interval[1])
		}
		t.Add(c.Variant, c.Against, render.Number(c.Difference), low, high,
			strconv.Itoa(c.Better), strconv.Itoa(c.Tied), strconv.Itoa(c.Worse), render.Number(c.P), render.Number(c.Holm))
	}
	return t
}

// classNotes give the tests between the best of the classes.
func classNotes(s compare.Summary) (lines []string) {
	if s.Against != "" {
		return nil
	}
	for _, c := range s.Contrasts {
		lines = append(lines, fmt.Sprintf("Between classes: %s is %s behind %s, p %s.", c.Variant, percentages(s)(c.Difference), c.Against, probability(c.Holm)))
	}
	return lines
}
