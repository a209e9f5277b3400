package report

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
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
	a, b := s.parameter(pair.Names[0]), s.parameter(pair.Names[1])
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
		names, costs = append(names, s.rounding.Change(step.Config, step.Changed)), append(costs, step.Cost)
		path = append(path, chart.Point{X: step.Cost, Y: float64(row)})
	}
	plot := chart.New(chart.Numbers(s.costTitle("predicted "+s.unit()), s.Model.Log, costs...), chart.Rows("", names))
	plot.Line(chart.Blue, 2, path)
	plot.Dots(chart.Blue, 7, path...)
	plot.Default(path[0])
	plot.Winner(path[len(path)-1])
	t := s.ablationTable()
	c.Notes, t.Notes = t.Notes, nil
	c.Folds = []fold{{Summary: "As a table", Table: &t}}
	return c.with(plot, min(chart.RowsHeight(2*len(path)), 280))
}

func (s Study) ablationTable() render.Table {
	t := render.Table{Header: []string{"from default to " + s.leader(), "predicted " + s.unit()}}
	for _, step := range s.Ablation {
		t.Add(s.rounding.Change(step.Config, step.Changed), words.Figure(step.Cost))
	}
	if len(s.Ablation) > 0 {
		t.Notes = append(s.largestStepNotes(), s.predictionNote())
	}
	return t
}

// largestStepNotes explain a step that gains most although its parameter is not the most important.
func (s Study) largestStepNotes() []string {
	losses := stats.Map(stats.Indices(len(s.Ablation)-1), func(i int) float64 {
		return stats.Loss(s.study.Maximize, s.Ablation[i+1].Cost-s.Ablation[i].Cost)
	})
	step := s.Ablation[1+floats.MinIdx(losses)]
	if len(step.Changed) != 1 {
		return nil
	}
	p, top := s.parameter(step.Changed[0]), s.Parameters[0]
	if p.Importance >= top.Importance/2 {
		return nil
	}
	return []string{fmt.Sprintf("%s makes the largest step although its importance is %s. Importance is about the whole space, "+
		"where bad values of %s weigh most; a step is about how far the default's value is from a good one.", p.Name, words.Percent(p.Importance), top.Name)}
}

// predictionNote sets the ends of the path beside what was measured.
func (s Study) predictionNote() string {
	text := "These are predictions"
	if len(s.study.Instances) > 1 {
		text += " for an average calibration instance"
	}
	if s.Model.Log {
		text += ", of a typical run and not the mean"
	}
	if v := s.Test; v != nil && v.Measured > 0 {
		winner, standard := words.Apart(v.Winner, v.Default)
		text += fmt.Sprintf(". The test, on other runs, measured %s for the default and %s for the winner", standard, winner)
	} else if cost := s.study.MeanCost(s.study.RunsOf(s.Winner)); !math.IsNaN(cost) {
		text += fmt.Sprintf(". The %s measured %s", s.leader(), words.Figure(cost))
	}
	return text + ". 'tune compare STUDY --ablation' measures every step."
}

func (s Study) parameter(name string) explain.Parameter {
	return s.Parameters[slices.IndexFunc(s.Parameters, func(p explain.Parameter) bool { return p.Name == name })]
}
