package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/explain"
)

const (
	mostEffects = 12
	mostChoices = 12 // drawn for one parameter
)

func (s Study) effectsCard() card {
	shown := slices.DeleteFunc(slices.Clone(s.Parameters), func(p explain.Parameter) bool { return len(p.Effect) < 2 })
	if len(shown) == 0 {
		return card{}
	}
	c := card{
		Title: "Each parameter's effect", Wide: true,
		Lead: "Predicted " + s.costTitle(s.unit()) + " at each value, averaged over all other parameters. The charts share one scale.",
		Keys: append(s.markKeys(), key{Shape: "dot", Label: "values tried", Colour: chart.Grey},
			key{Shape: "box", Label: "as good as the " + s.leader() + ", the others unchanged", Colour: chart.Mist}),
	}
	if len(shown) > mostEffects {
		// Rows of three, while there is anything to see.
		n := slices.IndexFunc(shown, func(p explain.Parameter) bool { return p.Importance+p.InPairs < faint })
		if n < 0 || n > mostEffects {
			n = mostEffects
		}
		shown = shown[:max((n+2)/3*3, 3)]
		c.Lead += fmt.Sprintf(" These are the %d most important.", len(shown))
	}
	var costs []float64
	for _, p := range shown {
		for i, level := range p.Effect {
			// A jump at the very bound of a range runs off the chart, and does not flatten the rest.
			if atBound := i == 0 || i == len(p.Effect)-1; !atBound || p.Named || len(p.Effect) < 60 {
				costs = append(costs, level.Cost)
			}
		}
	}
	axis := chart.Numbers(s.unit(), s.Model.Log, costs...)
	for _, p := range shown {
		caption, draw := words.Percent(p.Importance), s.numberEffect
		if p.Named {
			draw = s.choiceEffect
		}
		if !s.Winner.Active(p.Name) {
			caption += ", inactive in the " + s.leader()
		}
		plot, rows := draw(p, axis)
		c.Figures = append(c.Figures, figure{Title: p.Name, Caption: caption, SVG: plot.SVG("Effect of "+p.Name, chart.Narrow, max(170, 42+15*float64(rows)))})
	}
	return c
}

func (s Study) numberEffect(p explain.Parameter, costs chart.Axis) (plot *chart.Chart, rows int) {
	axis, places := s.axisOf(p)
	axis.Title = ""
	plot = chart.New(axis, costs)
	if p.Leeway != nil {
		plot.Band(chart.Mist, p.Leeway.Range[0], p.Leeway.Range[1])
	}
	var curve, tried []chart.Point
	for i, level := range p.Effect {
		curve = append(curve, chart.Point{X: places[i], Y: level.Cost})
		if level.Runs > 0 {
			tried = append(tried, chart.Point{X: places[i], Y: math.Inf(-1)})
		}
	}
	plot.Dots(chart.Grey, 2.5, tried...)
	plot.Line(chart.Blue, 2, curve)
	on := func(x float64) chart.Point {
		nearest := slices.MinFunc(curve, func(a, b chart.Point) int { return cmp.Compare(math.Abs(a.X-x), math.Abs(b.X-x)) })
		return chart.Point{X: x, Y: nearest.Y}
	}
	plot.Default(on(placeOf(p, s.study.Space.Default())))
	plot.Winner(on(placeOf(p, s.Winner)))
	return plot, 0
}

func (s Study) choiceEffect(p explain.Parameter, costs chart.Axis) (plot *chart.Chart, rows int) {
	title := ""
	if len(p.Effect) > mostChoices {
		p.Effect, title = s.bestChoices(p), "some of the best"
	}
	plot = chart.New(costs, chart.Rows(title, labelsOf(p, 14)))
	for row, level := range p.Effect {
		if p.Leeway != nil && slices.Contains(p.Leeway.Choices, level.Value) {
			plot.Bar(chart.Mist, row, math.Inf(-1), math.Inf(1))
		}
		point := chart.Point{X: level.Cost, Y: float64(row)}
		if plot.Dots(chart.Blue, 6, point); level.Value == p.Default {
			plot.Default(point)
		}
		if level.Value == p.Winner {
			plot.Winner(point)
		}
	}
	return plot, len(p.Effect)
}

// bestChoices keeps the winner's and the default's too.
func (s Study) bestChoices(p explain.Parameter) (kept []explain.Level) {
	levels := stats.Pick(p.Effect, stats.Ascending(stats.Map(p.Effect, func(l explain.Level) float64 { return stats.Loss(s.study.Maximize, l.Cost) })))
	for i, level := range levels {
		if i < mostChoices-2 || level.Value == p.Winner || level.Value == p.Default {
			kept = append(kept, level)
		}
	}
	return kept
}

// axisOf returns an axis for a parameter, and where on it the levels of its effect lie.
func (s Study) axisOf(p explain.Parameter) (axis chart.Axis, places []float64) {
	if p.Named {
		return chart.Columns(p.Name, labelsOf(p, 16)), stats.Map(stats.Indices(len(p.Effect)), func(i int) float64 { return float64(i) })
	}
	places = stats.Map(p.Effect, func(l explain.Level) float64 { return l.Number })
	return chart.Numbers(p.Name, p.Log, append(places, placeOf(p, s.Winner), placeOf(p, s.study.Space.Default()))...), places
}

// placeOf returns where a setting lies on a parameter's axis, or NaN if nowhere.
func placeOf(p explain.Parameter, config spaces.Config) float64 {
	if !p.Named {
		return config.Float(p.Name)
	}
	if i := slices.IndexFunc(p.Effect, func(l explain.Level) bool { return l.Value == config.Text(p.Name) }); i >= 0 && config.Active(p.Name) {
		return float64(i)
	}
	return math.NaN()
}

func labelsOf(p explain.Parameter, width int) []string {
	return stats.Map(p.Effect, func(level explain.Level) string { return chart.Clip(level.Value, width) })
}
