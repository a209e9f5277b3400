// Package ranking lays out the summary of a comparison as tables.
package ranking

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Overall has a row for each variant, like the paper's Tables 3 to 8.
func Overall(s compare.Summary) render.Table {
	t := render.Table{Header: []string{"variant", "class", "ARPD", "95% interval", "rank", "wins", "p", "Holm p", "failed"}}
	percent := percentages(s)
	for _, v := range s.Variants {
		interval, p, holm := "-", "best", ""
		if v.Interval != nil {
			interval = percent(v.Interval[0]) + " to " + percent(v.Interval[1])
		}
		if !v.Best {
			p, holm = probability(v.P), marked(v.Holm, v.Significant)
		}
		t.Add(v.Name, v.Class, percent(v.ARPD), interval, fmt.Sprintf("%.2f", v.Rank), share(v.Wins, len(s.Instances)),
			p, holm, share(v.Failed, s.Runs/len(s.Variants)))
	}
	if !anyFailed(s) {
		t.Drop("failed")
	}
	if !severalClasses(s) {
		t.Drop("class")
	}
	t.Notes = notes(s)
	return t
}

// BestKnown has a row for each variant with the measures of the paper's
// Table 9. It has no rows if no instance has a best-known value.
func BestKnown(s compare.Summary) render.Table {
	t := render.Table{
		Header: []string{"variant", "avg improvement", "max", "min", "best known reached", "improved"},
		Notes:  []string{"Improvement: the best run on each instance against the best-known value; negative falls short."},
	}
	for _, v := range s.Variants {
		if known := v.BestKnown; known != nil {
			t.Add(v.Name, improvement(known.Average), improvement(known.Max), improvement(known.Min),
				share(known.Reached, known.Instances), share(known.Improved, known.Instances))
		}
	}
	return t
}

// PerInstance has a row for each instance, with the ARPD of each variant, or its mean time.
func PerInstance(s compare.Summary) render.Table {
	t := render.Table{Header: []string{"instance", "best known", "best found"}}
	for _, v := range s.Variants {
		t.Header = append(t.Header, v.Name)
	}
	percent := percentages(s)
	for _, row := range s.Instances {
		cells := []string{row.Label, cost(row.BestKnown), cost(row.Best)}
		for _, cell := range row.Cells {
			text := percent(cell.ARPD)
			if s.Variants[0].Times != nil {
				text = figure(cell.Mean) + " s"
			}
			if cell.Failed > 0 {
				text += fmt.Sprintf(" (%d failed)", cell.Failed)
			}
			cells = append(cells, text)
		}
		t.Add(cells...)
	}
	if len(BestKnown(s).Rows) == 0 {
		t.Drop("best known")
	}
	return t
}

func anyFailed(s compare.Summary) bool {
	return slices.ContainsFunc(s.Variants, func(v compare.Standing) bool { return v.Failed > 0 })
}

func severalClasses(s compare.Summary) bool {
	return slices.ContainsFunc(s.Variants, func(v compare.Standing) bool { return v.Class != s.Variants[0].Class })
}

// percentages returns a format with two decimals, or as many more, up to five,
// as give every ARPD two significant digits.
func percentages(s compare.Summary) func(float64) string {
	decimals := 2
	for _, v := range s.Variants {
		for least := math.Pow10(1 - decimals); 1e-5 < v.ARPD && v.ARPD < least && decimals < 5; least /= 10 {
			decimals++
		}
	}
	return func(x float64) string {
		if x >= 1e6 {
			return fmt.Sprintf("%.2e", x)
		}
		return strconv.FormatFloat(x, 'f', decimals, 64)
	}
}

// improvement never shows as 0 what is not.
func improvement(x float64) string {
	switch {
	case x == 0:
		return "0.00%"
	case math.Abs(x) < 0.01 || math.Abs(x) >= 1e6:
		return fmt.Sprintf("%+.1g%%", x)
	}
	return fmt.Sprintf("%+.2f%%", x)
}

func probability(p float64) string {
	switch {
	case p < 1e-300:
		return "<1e-300"
	case p < 0.001:
		return fmt.Sprintf("%.1e", p)
	case math.Abs(p-0.05) <= 0.0005:
		return words.P(p)
	}
	return fmt.Sprintf("%.3f", p)
}

func cost(x *float64) string {
	if x == nil {
		return "-"
	}
	return fmt.Sprintf("%.12g", *x)
}

func share(part, whole int) string { return fmt.Sprintf("%d/%d", part, whole) }
