package report

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/explain"
)

// mostNamed instances get a row each; more become a scatter plot.
const mostNamed = 20

func (s Study) instancesCard() card {
	if len(s.Instances) == 0 || s.Instances[0].Name == "" || s.Winner.Key() == s.study.Space.Default().Key() {
		return card{}
	}
	kind, wins := "calibration instance", 0
	if s.Test != nil {
		kind = "test instance"
	}
	var costs []float64
	for _, i := range s.Instances {
		if costs = append(costs, i.Winner, i.Default); stats.Loss(s.study.Maximize, i.Winner-i.Default) < 0 {
			wins++
		}
	}
	c := card{
		Title: "Default against " + s.leader() + ", by instance",
		Lead:  fmt.Sprintf("Measured on shared seeds. The %s is better on %d of %s.", s.leader(), wins, words.Counted(len(s.Instances), kind)),
	}
	if s.study.Runtime && s.study.Cutoff > 0 {
		c.Lead += fmt.Sprintf(" A time-out counts as %s s.", words.Figure(s.study.Penalty*s.study.Cutoff))
	}
	axis := chart.Numbers(s.costTitle(s.unit()), s.Model.Log || spansDecades(costs), costs...)
	if len(s.Instances) <= mostNamed {
		c.Keys = s.markKeys()
		return c.with(dumbbells(axis, s.Instances), chart.RowsHeight(len(s.Instances)))
	}
	c.Keys = []key{{Shape: "dot", Label: "instance", Colour: chart.Blue}, {Shape: "line", Label: "equal cost", Colour: chart.Grey}}
	x, y := axis, axis
	x.Title, y.Title = "default's "+s.unit(), s.costTitle(s.leader()+"'s "+s.unit())
	plot, low, high := chart.New(x, y), slices.Min(costs), slices.Max(costs)
	plot.Line(chart.Grey, 1.5, []chart.Point{{X: low, Y: low}, {X: high, Y: high}})
	dots := stats.Map(first(s.Instances, mostDots), func(i explain.Instance) chart.Point { return chart.Point{X: i.Default, Y: i.Winner} })
	plot.Dots(chart.Blue, 5, dots...)
	return c.with(plot, 290)
}

func dumbbells(costs chart.Axis, instances []explain.Instance) *chart.Chart {
	instances = slices.SortedStableFunc(slices.Values(instances), func(a, b explain.Instance) int { return cmp.Compare(a.Default, b.Default) })
	names := stats.Map(instances, func(i explain.Instance) string { return filepath.Base(i.Name) })
	plot := chart.New(costs, chart.Rows("", names))
	for row, i := range instances {
		winner, standard := chart.Point{X: i.Winner, Y: float64(row)}, chart.Point{X: i.Default, Y: float64(row)}
		plot.Line(chart.Grey, 1.5, []chart.Point{winner, standard})
		plot.Default(standard)
		plot.Winner(winner)
	}
	return plot
}
