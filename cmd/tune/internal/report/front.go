package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

const mostFrontCharts = 6

// FrontTable has a row for each setting on a study's front, and one for the default.
func FrontTable(study *tuner.Study) (t render.Table) {
	if len(study.Front) == 0 {
		return t
	}
	names, tested := study.Costs.Names(), isTested(study)
	t.Header = append([]string{"front", ""}, names...)
	t.Notes = []string{"Front: the settings that no other beats in every cost, by their means in calibration."}
	if tested {
		t.Header = append(t.Header, stats.Map(names, func(name string) string { return "test " + name })...)
	}
	if v := study.Verdict; tested && v != nil && words.Figure(v.Winner) != words.Figure(study.Measure(study.Best).TestCosts[names[0]]) {
		t.Notes = append(t.Notes, "The test columns are over the seeds that the whole front has met. The verdict has more, so its means differ.")
	}
	t.Header = append(t.Header, "runs", "setting")
	add := func(number string, p journal.Point) {
		row := append([]string{number, roleOf(study, p)}, figures(names, p.Costs)...)
		if tested {
			row = append(row, figures(names, p.TestCosts)...)
		}
		t.Add(append(row, fmt.Sprint(p.Runs), chart.Clip(render.RoundingOf(&study.Header).Setting(p.Config), 80))...)
	}
	for i, p := range study.Front {
		add(fmt.Sprint(i+1), p)
	}
	if standard, onFront := defaultPoint(study); !onFront {
		add("", standard)
	}
	goal := "Goal: the best " + names[0]
	if len(study.Limits) > 0 {
		goal += " that keeps " + strings.Join(stats.Map(study.Limits, journal.Limit.String), " and ")
	}
	t.Notes = append(t.Notes, goal+".")
	return t
}

func isTested(study *tuner.Study) bool {
	return slices.ContainsFunc(study.Front, func(p journal.Point) bool { return p.TestCosts != nil })
}

func defaultPoint(study *tuner.Study) (_ journal.Point, onFront bool) {
	standard := study.Space.Default()
	if i := slices.IndexFunc(study.Front, func(p journal.Point) bool { return p.Config.Key() == standard.Key() }); i >= 0 {
		return study.Front[i], true
	}
	return study.Measure(standard), false
}

func roleOf(study *tuner.Study, p journal.Point) string {
	var roles []string
	if p.Config.Key() == study.Best.Key() {
		roles = append(roles, "winner")
	}
	if p.Config.Key() == study.Space.Default().Key() {
		roles = append(roles, "default")
	}
	return strings.Join(roles, ", ")
}

func figures(names []string, costs map[string]float64) []string {
	return stats.Map(names, func(name string) string {
		if cost, ok := costs[name]; ok {
			return words.Figure(cost)
		}
		return "-"
	})
}

func (s Study) frontCard() card {
	if len(s.Front) == 0 {
		return card{}
	}
	c := card{Title: "The front", Lead: "Mean costs in calibration.", Wide: true}
	if isTested(s.study) {
		c.Lead = "Mean costs as measured in the test, where one setting of the front may beat another."
	}
	for _, other := range first(s.study.Costs[1:], mostFrontCharts) {
		c.Figures = append(c.Figures, s.frontFigure(other, s.study.Costs[0])...)
	}
	if len(c.Figures) > 0 {
		c.Keys = append([]key{{Shape: "dot", Label: "front", Colour: chart.Blue}}, s.markKeys()...)
		if len(s.study.Limits) > 0 {
			c.Keys = append(c.Keys, key{Shape: "line", Label: "limit", Colour: chart.Grey, Dashes: "4 4"})
		}
	}
	const shown = 10
	t := FrontTable(s.study)
	if len(t.Rows) > shown+3 {
		c.Folds = []fold{{Summary: fmt.Sprintf("All %d settings", len(t.Rows)), Table: &render.Table{Header: t.Header, Rows: t.Rows}}}
		// The winner and the default, which have a role, stay in sight.
		t.Rows = append(first(t.Rows, shown), slices.DeleteFunc(slices.Clone(t.Rows[shown:]), func(row []string) bool { return row[1] == "" })...)
	}
	c.Tables = []render.Table{t}
	return c
}

// frontFigure draws one cost against another, or nothing if no setting has them.
func (s Study) frontFigure(x, y journal.Cost) []figure {
	tested := isTested(s.study)
	place := func(p journal.Point) []chart.Point {
		if tested {
			p.Costs = p.TestCosts
		}
		if p.Costs == nil {
			return nil
		}
		return []chart.Point{{X: p.Costs[x.Name], Y: p.Costs[y.Name]}}
	}
	var front, winner []chart.Point
	for _, p := range s.Front {
		if front = append(front, place(p)...); p.Config.Key() == s.Winner.Key() {
			winner = place(p)
		}
	}
	if len(front) == 0 {
		return nil
	}
	standard, _ := defaultPoint(s.study)
	all := slices.Concat(front, place(standard))
	xs := append(stats.Map(all, func(p chart.Point) float64 { return p.X }), s.bounds(x)...)
	ys := append(stats.Map(all, func(p chart.Point) float64 { return p.Y }), s.bounds(y)...)
	plot := chart.New(costAxis(x, xs), costAxis(y, ys))
	for _, bound := range s.bounds(x) {
		plot.Line(chart.Grey, 1.5, []chart.Point{{X: bound, Y: slices.Min(ys)}, {X: bound, Y: slices.Max(ys)}}, 4, 4)
	}
	for _, bound := range s.bounds(y) {
		plot.Line(chart.Grey, 1.5, []chart.Point{{X: slices.Min(xs), Y: bound}, {X: slices.Max(xs), Y: bound}}, 4, 4)
	}
	plot.Dots(chart.Blue, 6, front...)
	plot.Default(place(standard)...)
	plot.Winner(winner...)
	return []figure{{SVG: plot.SVG("The front: "+y.Name+" against "+x.Name, chart.Wide, 260)}}
}

func (s Study) bounds(cost journal.Cost) (bounds []float64) {
	for _, limit := range s.study.Limits {
		if limit.Cost == cost.Name {
			bounds = append(bounds, limit.Bound)
		}
	}
	return bounds
}

func costAxis(cost journal.Cost, values []float64) chart.Axis {
	direction := " (lower is better)"
	if cost.Maximize {
		direction = " (higher is better)"
	}
	return chart.Numbers(cost.Name+direction, spansDecades(values), values...)
}
