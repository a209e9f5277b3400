package report

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/explain"
)

// The cards here show what was measured; those of effects.go show the model.

const (
	mostDots  = 2000
	mostNamed = 20 // instances; more become a scatter plot
)

func (s Study) historyCard() card {
	if len(s.History) < 2 {
		return card{}
	}
	c := card{Title: "Cost over runs", Lead: "Each dot is a run", Keys: []key{{Shape: "dot", Label: "run", Colour: chart.Grey}}}
	if len(s.study.Instances) > 1 {
		c.Lead += ", adjusted to an average instance"
	}
	c.Lead += "."
	if s.study.Capping {
		c.Lead += " A capped run is drawn at its estimated full time."
	}
	every := (len(s.History) + mostDots - 1) / mostDots
	if every > 1 {
		c.Lead += fmt.Sprintf(" One in %d is drawn.", every)
	}
	var dots, best []chart.Point
	var costs, bests []float64
	for i, trial := range s.History {
		x := float64(trial.Number)
		if i%every == 0 {
			dots, costs = append(dots, chart.Point{X: x, Y: trial.Cost}), append(costs, trial.Cost)
		}
		if before := s.History[max(i-1, 0)].Best; !math.IsNaN(before) && (i == 0 || i == len(s.History)-1 || trial.Best != before) {
			best, bests = append(best, chart.Point{X: x, Y: before}, chart.Point{X: x, Y: trial.Best}), append(bests, trial.Best)
		}
	}
	log := s.Model.Log || spansDecades(costs)
	if !log {
		var cut bool
		if costs, cut = s.withoutWorst(costs); cut {
			c.Lead += " The worst lie on the edge."
		}
	}
	plot := chart.New(chart.Numbers("run", false, 0, float64(max(s.Runs, 5))), chart.Numbers(s.costTitle("cost"), log, append(costs, bests...)...))
	plot.Dots(chart.Grey, min(max(60/math.Sqrt(float64(len(dots))), 2.2), 6), dots...)
	if len(best) > 0 {
		plot.Line(chart.Blue, 2, best)
		c.Keys = append(c.Keys, key{Shape: "line", Label: "estimate of the best setting so far", Colour: chart.Blue})
	}
	return c.with(plot, 240)
}

func spansDecades(values []float64) bool {
	return slices.Min(values) > 0 && slices.Max(values)/100 > slices.Min(values)
}

// withoutWorst drops the worst few costs if they would squeeze the rest into a third of the axis.
func (s Study) withoutWorst(costs []float64) (kept []float64, cut bool) {
	kept = slices.Sorted(slices.Values(costs))
	if s.study.Maximize {
		slices.Reverse(kept)
	}
	n := len(kept) - len(kept)/25
	if span := math.Abs(kept[n-1] - kept[0]); span > 0 && math.Abs(kept[len(kept)-1]-kept[0]) > 3*span {
		return kept[:n], true
	}
	return kept, false
}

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
	axis := chart.Numbers(s.costTitle("cost"), s.Model.Log || spansDecades(costs), costs...)
	if len(s.Instances) <= mostNamed {
		c.Keys = s.markKeys()
		return c.with(dumbbells(axis, s.Instances), chart.RowsHeight(len(s.Instances)))
	}
	c.Keys = []key{{Shape: "dot", Label: "instance", Colour: chart.Blue}, {Shape: "line", Label: "equal cost", Colour: chart.Grey}}
	x, y := axis, axis
	x.Title, y.Title = "default's cost", s.costTitle(s.leader())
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
