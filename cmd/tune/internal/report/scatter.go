package report

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	mostScatters    = 9
	mostScatterDots = 800
	mostAxes        = 8   // of parameters, in parallel coordinates
	mostLines       = 150 // of each colour
)

// A dimension lays one parameter's values along an axis.
type dimension struct {
	name    string
	axis    chart.Axis
	choices []string // nil for a number
}

// dimensionOf keeps, of many choices, those of the best settings.
func (s Study) dimensionOf(p spaces.Parameter) dimension {
	if len(p.Choices) == 0 {
		values := stats.Map(s.settings, func(t *setting) float64 { return t.config.Float(p.Name) })
		return dimension{name: p.Name, axis: chart.Numbers(p.Name, p.Log, append(values, p.Low, p.High)...)}
	}
	if len(p.Choices) > mostChoices {
		tried := stats.Distinct(stats.Map(s.settings, func(t *setting) string { return t.config.Text(p.Name) }))
		kept := append(first(tried, mostChoices-1), p.Default)
		p.Choices = slices.DeleteFunc(slices.Clone(p.Choices), func(choice string) bool { return !slices.Contains(kept, choice) })
	}
	return dimension{p.Name, chart.Columns(p.Name, p.Choices), append([]string{}, p.Choices...)}
}

// place is NaN where the parameter is inactive, or its choice is not drawn.
func (d dimension) place(config spaces.Config) float64 {
	if d.choices == nil {
		return config.Float(d.name)
	}
	if i := slices.Index(d.choices, config.Text(d.name)); i >= 0 && config.Active(d.name) {
		return float64(i)
	}
	return math.NaN()
}

// spread is place, but moves the k-th run of a choice aside so that dots do not hide each other.
func (d dimension) spread(config spaces.Config, k int) float64 {
	if d.choices == nil {
		return d.place(config)
	}
	return d.place(config) + 0.6*(math.Mod(float64(k)*math.Phi, 1)-0.5)
}

func (s Study) scatterCard() card {
	if len(s.settings) < 2 {
		return card{}
	}
	trials, lead := s.drawn(mostScatterDots)
	c := card{Title: capital(s.unit()) + " against each parameter", Wide: true, Lead: lead + " The other parameters vary too."}
	shown := first(s.ranked, mostScatters)
	if len(shown) < len(s.ranked) {
		c.Lead += fmt.Sprintf(" These are %d of the %d.", len(shown), len(s.ranked))
	}
	costs, cut := s.costAxis(trials)
	c.Lead, costs.Title = c.Lead+cut, s.unit()
	crashes, _ := thinned(slices.DeleteFunc(slices.Clone(s.study.Runs), func(run journal.Run) bool {
		_, hasCost := s.study.Cost(run)
		return hasCost
	}), mostScatterDots/4)
	for _, d := range stats.Map(shown, s.dimensionOf) {
		d.axis.Title = ""
		plot := chart.New(d.axis, costs)
		c.Keys = s.drawRuns(plot, trials, func(t explain.Trial) float64 { return d.spread(t.Run.Config, t.Number) })
		plot.Crosses(chart.Ink, stats.Map(crashes, func(run journal.Run) chart.Point {
			return chart.Point{X: d.spread(run.Config, run.Index), Y: stats.Loss(s.study.Maximize, math.Inf(1))}
		})...)
		plot.Default(s.meanPoint(d, s.study.Space.Default()))
		plot.Winner(s.meanPoint(d, s.Winner))
		c.Figures = append(c.Figures, figure{Title: d.name, SVG: plot.SVG(capital(s.unit())+" against "+d.name, chart.Narrow, 180)})
	}
	if len(crashes) > 0 {
		c.Keys = append(c.Keys, key{Shape: "cross", Label: "failed", Colour: chart.Ink})
	}
	c.Keys = append(c.Keys, s.markKeys()...)
	return c
}

func (s Study) meanPoint(d dimension, config spaces.Config) chart.Point {
	if t := s.measured(config); t != nil {
		return chart.Point{X: d.place(config), Y: t.cost()}
	}
	return chart.Point{Y: math.NaN()}
}

func (s Study) parallelCard() card {
	if len(s.settings) < 3 || len(s.ranked) < 2 {
		return card{}
	}
	dimensions := stats.Map(first(s.ranked, mostAxes), s.dimensionOf)
	best := (len(s.settings) + 9) / 10
	good, _ := thinned(s.settings[:best], mostLines/3)
	rest, _ := thinned(s.settings[best:], mostLines)
	costs, _ := s.costScale(stats.Map(slices.Concat(good, rest), (*setting).cost))
	costs.Title = s.unit()
	plot := chart.NewParallel(append([]chart.Axis{costs}, stats.Map(dimensions, func(d dimension) chart.Axis { return d.axis })...))
	line := func(t *setting, colour color.NRGBA, alpha uint8, width float64, dashes ...vg.Length) {
		if colour.A = alpha; t != nil {
			plot.Line(colour, width, append([]float64{t.cost()}, stats.Map(dimensions, func(d dimension) float64 { return d.place(t.config) })...), dashes...)
		}
	}
	for _, t := range rest {
		line(t, chart.Grey, 80, 0.8)
	}
	for _, t := range good {
		line(t, chart.Blue, 120, 1)
	}
	line(s.measured(s.study.Space.Default()), chart.Ink, 255, 1.8, 6, 4)
	line(s.measured(s.Winner), chart.Vermilion, 255, 2.6)
	c := card{
		Title: "Parallel coordinates", Wide: true,
		Lead: "Each line is a setting, from its mean " + s.unit() + " to its values. Lines gather where the search spent its runs.",
		Keys: []key{
			{Shape: "line", Label: s.leader(), Colour: chart.Vermilion}, {Shape: "line", Label: "default", Colour: chart.Ink, Dashes: "6 4"},
			{Shape: "line", Label: "the best tenth", Colour: chart.Blue}, {Shape: "line", Label: "the rest", Colour: chart.Grey},
		},
	}
	if n := len(good) + len(rest); n < len(s.settings) {
		c.Lead += fmt.Sprintf(" %d of the %d settings are drawn.", n, len(s.settings))
	}
	c.Figures = []figure{{SVG: plot.SVG(c.Title, "inactive"), Axes: len(dimensions) + 1}}
	return c
}
