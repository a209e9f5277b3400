package report

import (
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/explain"
)

// The cards here show what changing several parameters does.

func (s Study) pairCard() card {
	if len(s.Pairs) == 0 {
		return card{}
	}
	pair := s.Pairs[0]
	c := card{Title: "The top pair", Lead: fmt.Sprintf("Predicted cost, averaged over all other parameters. Together these two cause %s of the variance beyond their own effects.", words.Percent(pair.Importance))}
	if pair.Importance < faint {
		c.Lead = "Predicted cost, averaged over all other parameters. No pair interacts much; these two matter most."
	}
	named := func(name string) explain.Parameter {
		return s.Parameters[slices.IndexFunc(s.Parameters, func(p explain.Parameter) bool { return p.Name == name })]
	}
	a, b := named(pair.Names[0]), named(pair.Names[1])
	x, xs := s.axisOf(a)
	y, ys := s.axisOf(b)
	plot := chart.New(x, y)
	best, worst := plot.HeatMap(xs, ys, pair.Costs, s.study.Maximize)
	at := func(config spaces.Config) chart.Point {
		return chart.Point{X: placeOf(a, config), Y: placeOf(b, config)}
	}
	plot.Default(at(s.study.Space.Default()))
	plot.Winner(at(s.Winner))
	c.Keys = append(s.markKeys(), key{Shape: "ramp", Label: words.Figure(best) + " (best) to " + words.Figure(worst)})
	if t := s.pairTable(); len(t.Rows) > 1 {
		c.Tables = append(c.Tables, t)
	}
	return c.with(plot, 270)
}

func (s Study) ablationCard() card {
	if len(s.Ablation) == 0 {
		return card{}
	}
	c := card{
		Title: "From default to " + s.leader(), Keys: s.markKeys(),
		Lead: "One change at a time, through legal settings, the greatest predicted gain first.",
	}
	var names []string
	var costs []float64
	var path []chart.Point
	for row, step := range s.Ablation {
		names, costs = append(names, changeOf(step, true)), append(costs, step.Cost)
		path = append(path, chart.Point{X: step.Cost, Y: float64(row)})
	}
	plot := chart.New(chart.Numbers(s.costTitle("predicted cost"), s.Model.Log, costs...), chart.Rows("", names))
	plot.Line(chart.Blue, 2, path)
	plot.Dots(chart.Blue, 7, path...)
	plot.Default(path[0])
	plot.Winner(path[len(path)-1])
	c.Folds = []fold{{Summary: "As a table", Table: new(s.ablationTable())}}
	return c.with(plot, min(chart.RowsHeight(2*len(path)), 280))
}
