package report

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/compare"
)

const deviationTitle = "deviation from the best (%)"

type pen struct {
	colour color.NRGBA
	dashes []vg.Length
}

func (p pen) key(label string) key {
	return key{"line", label, p.colour, strings.Trim(fmt.Sprint(p.dashes), "[]")}
}

// pens differ in dashes as well as in colour.
var pens = []pen{
	{chart.Blue, nil},
	{chart.Vermilion, []vg.Length{7, 4}},
	{color.NRGBA{0x00, 0x9e, 0x73, 0xff}, []vg.Length{0.1, 4}},
	{color.NRGBA{0xcc, 0x79, 0xa7, 0xff}, []vg.Length{7, 4, 0.1, 4}},
	{chart.Orange, nil},
	{color.NRGBA{0x56, 0xb4, 0xe9, 0xff}, []vg.Length{3, 4}},
	{chart.Ink, []vg.Length{12, 4}},
	{chart.Grey, []vg.Length{7, 4, 0.1, 4, 0.1, 4}},
}

// convergenceCard is empty for targets that keep no trace. It draws the
// first, the middle and the last instance, and so shows no favour.
func (c comparison) convergenceCard() card {
	result := card{Title: "Convergence", Wide: true, Lead: "The best cost so far, as the median over the repeats."}
	shown := first(c.order, len(pens))
	if len(shown) < len(c.order) {
		result.Lead += fmt.Sprintf(" These are the best %d variants.", len(shown))
	}
	for i, v := range shown {
		result.Keys = append(result.Keys, pens[i].key(c.Variants[v].Name))
	}
	rows := c.summary.Instances
	for _, i := range slices.Compact([]int{0, len(rows) / 2, len(rows) - 1}) {
		var curves [][]chart.Point
		var xs, ys []float64
		for _, v := range shown {
			curves = append(curves, medianCurve(rows[i], c.traces(rows[i], v)))
			for _, p := range curves[len(curves)-1] {
				xs, ys = append(xs, p.X), append(ys, p.Y)
			}
		}
		if len(xs) == 0 {
			continue
		}
		plot := chart.New(chart.Numbers("evaluations", true, xs...), chart.Numbers(deviationTitle, false, append(ys, 0)...))
		for k, curve := range slices.Backward(curves) {
			plot.Line(pens[k].colour, 1.8, curve, pens[k].dashes...)
		}
		result.Figures = append(result.Figures, figure{Title: rows[i].Label, SVG: plot.SVG("Convergence on "+rows[i].Label, chart.Narrow, 240)})
	}
	if len(result.Figures) == 0 {
		return card{}
	}
	return result
}

func (c comparison) traces(row compare.Row, variant int) (traces [][]target.Progress) {
	for _, run := range c.Runs {
		if run.Instance == row.Name && run.Variant == c.Variants[variant].Name && run.Status == target.OK && len(run.Trace) > 0 {
			traces = append(traces, run.Trace)
		}
	}
	return traces
}

// medianCurve begins once every trace has, and holds each at its last cost.
func medianCurve(row compare.Row, traces [][]target.Progress) (curve []chart.Point) {
	const steps = 48
	from, to := 1.0, 1.0
	for _, trace := range traces {
		from, to = max(from, float64(trace[0].Evaluations)), max(to, float64(trace[len(trace)-1].Evaluations))
	}
	for step := 0; step <= steps && len(traces) > 0; step++ {
		evaluations := math.Round(from * math.Pow(to/from, float64(step)/steps))
		deviations := stats.Map(traces, func(trace []target.Progress) float64 { return row.Deviation(costAt(trace, evaluations)) })
		curve = append(curve, chart.Point{X: evaluations, Y: stats.Quantile(deviations, 0.5)})
	}
	return curve
}

// costAt interpolates between the points of a trace, which is only a sample of the run.
func costAt(trace []target.Progress, evaluations float64) float64 {
	next := slices.IndexFunc(trace, func(p target.Progress) bool { return float64(p.Evaluations) > evaluations })
	if next < 1 { // a curve begins once every trace has
		return trace[len(trace)-1].Cost
	}
	a, b := trace[next-1], trace[next]
	part := (evaluations - float64(a.Evaluations)) / float64(b.Evaluations-a.Evaluations)
	return (1-part)*a.Cost + part*b.Cost
}
