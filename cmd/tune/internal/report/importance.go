package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/explain"
)

const mostBars = 10

func (s Study) importanceCard() card {
	if !s.Model.Usable {
		return card{}
	}
	c := card{
		Title: "Importance over the whole space", Lead: fmt.Sprintf("Share of the variance of %s, bad settings included.", s.modelled()),
		Keys: []key{{Shape: "box", Label: "alone", Colour: chart.Blue}, {Shape: "box", Label: "in pairs with others", Colour: chart.Sky}},
	}
	bars := first(s.Parameters, mostBars)
	if rest := s.Parameters[len(bars):]; len(rest) > 0 {
		others := explain.Parameter{Name: fmt.Sprintf("the other %d", len(rest))}
		for _, p := range rest {
			others.Importance += p.Importance
		}
		bars = append(bars, others)
	}
	var names []string
	var longest float64
	for _, p := range bars {
		names, longest = append(names, p.Name), max(longest, p.Importance+p.InPairs)
	}
	plot := chart.New(chart.Numbers("share of the variance (%)", false, 0, 128*longest), chart.Rows("", names))
	for row, p := range bars {
		end, label := 100*(p.Importance+p.InPairs), words.Percent(p.Importance)
		if p.InPairs >= faint {
			label += " + " + words.Percent(p.InPairs)
		}
		plot.Bar(chart.Sky, row, 0, end)
		plot.Bar(chart.Blue, row, 0, 100*p.Importance)
		plot.Label(chart.Point{X: end, Y: float64(row)}, label)
	}
	return c.with(plot, min(chart.RowsHeight(2*len(bars)), 250))
}

func (s Study) nearWinnerCard() card {
	bars := slices.SortedStableFunc(slices.Values(s.Parameters), func(p, q explain.Parameter) int { return cmp.Compare(q.NearWinner, p.NearWinner) })
	if bars = first(bars, mostBars); bars[0].NearWinner == 0 {
		return card{}
	}
	c := card{
		Title: "Importance near the " + s.leader(),
		Lead:  "Share of the variance when one parameter at a time moves over its range, and the others stay as in the " + s.leader() + ".",
	}
	names := stats.Map(bars, func(p explain.Parameter) string { return p.Name })
	plot := chart.New(chart.Numbers("share of the variance (%)", false, 0, 115*bars[0].NearWinner), chart.Rows("", names))
	for row, p := range bars {
		plot.Bar(chart.Blue, row, 0, 100*p.NearWinner)
		plot.Label(chart.Point{X: 100 * p.NearWinner, Y: float64(row)}, words.Percent(p.NearWinner))
	}
	return c.with(plot, min(chart.RowsHeight(2*len(bars)), 250))
}
