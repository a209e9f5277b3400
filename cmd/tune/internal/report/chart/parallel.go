package chart

import (
	"html/template"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Parallel is a chart of upright axes side by side, across which a line joins the values of one thing.
type Parallel struct {
	chart *Chart
	axes  []Axis
	// gaps says which axes have a line pass below them, for want of a value.
	gaps []bool
}

// Places on the height of a Parallel, whose axes run from 0 to 1.
const titlePlace, gapPlace = 1.08, -0.09

// NewParallel returns a chart without lines.
func NewParallel(axes []Axis) *Parallel {
	x := Axis{low: -0.4, high: float64(len(axes)) - 0.35, names: []string{}}
	y := Axis{low: gapPlace - 0.03, high: titlePlace + 0.03, names: []string{}}
	return &Parallel{New(x, y), axes, make([]bool, len(axes))}
}

// Line joins one value on each axis. NaN stands for none.
func (p *Parallel) Line(colour color.Color, width float64, values []float64, dashes ...vg.Length) {
	points := make([]Point, len(values))
	for i, value := range values {
		if points[i] = (Point{float64(i), p.axes[i].place(value)}); math.IsNaN(value) {
			points[i].Y, p.gaps[i] = gapPlace, true
		}
	}
	p.chart.Line(colour, width, points, dashes...)
}

// SVG draws the axes over the lines. A gap is labelled with the given word.
func (p *Parallel) SVG(description, gap string) template.HTML {
	const axisWidth, height = 104, 290
	for i, axis := range p.axes {
		x := float64(i)
		p.chart.Line(Ink, 1, []Point{{x, 0}, {x, 1}})
		p.chart.write(Point{x, titlePlace}, Clip(axis.Title, 15), draw.XCenter)
		for _, tick := range axis.ticks() {
			p.chart.Label(Point{x, tick.Value}, Clip(tick.Label, 11))
		}
		if p.gaps[i] {
			p.chart.Label(Point{x, gapPlace}, gap)
		}
	}
	return p.chart.SVG(description, axisWidth*float64(len(p.axes)), height)
}
