package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Point is a place in the units of the axes.
type Point struct{ X, Y float64 }

// A spot is a place in the unit square.
type spot struct{ x, y float64 }

// A mark draws itself, given where spots lie.
type mark func(canvas draw.Canvas, at func(spot) vg.Point)

// Plot implements plot.Plotter. Rounding to a tenth of a point shortens the SVG.
func (m mark) Plot(canvas draw.Canvas, _ *plot.Plot) {
	round := func(l vg.Length) vg.Length { return vg.Length(math.Round(float64(l)*10) / 10) }
	m(canvas, func(s spot) vg.Point { return vg.Point{X: round(canvas.X(s.x)), Y: round(canvas.Y(s.y))} })
}

func (c *Chart) add(m mark) { c.plot.Add(m) }

// spots leaves out the points that have a NaN.
func (c *Chart) spots(points ...Point) (spots []spot) {
	for _, p := range points {
		if !math.IsNaN(p.X) && !math.IsNaN(p.Y) {
			spots = append(spots, spot{c.X.place(p.X), c.Y.place(p.Y)})
		}
	}
	return spots
}

// stroke draws lines as one path.
func (c *Chart) stroke(style draw.LineStyle, lines ...[]spot) {
	c.add(func(canvas draw.Canvas, at func(spot) vg.Point) {
		canvas.SetLineStyle(style)
		canvas.Stroke(pathOf(at, lines))
	})
}

// fill draws rectangles, each given by two corners, as one path.
func (c *Chart) fill(colour color.Color, rectangles ...[2]spot) {
	var outlines [][]spot
	for _, r := range rectangles {
		outlines = append(outlines, []spot{r[0], {r[1].x, r[0].y}, r[1], {r[0].x, r[1].y}})
	}
	c.add(func(canvas draw.Canvas, at func(spot) vg.Point) {
		canvas.SetColor(colour)
		canvas.Fill(pathOf(at, outlines))
	})
}

func pathOf(at func(spot) vg.Point, lines [][]spot) (path vg.Path) {
	for _, line := range lines {
		for i, s := range line {
			if i == 0 {
				path.Move(at(s))
			} else {
				path.Line(at(s))
			}
		}
	}
	return path
}

// Line joins points. Dashes, if given, are lengths drawn and skipped in turn.
func (c *Chart) Line(colour color.Color, width float64, points []Point, dashes ...vg.Length) {
	c.stroke(draw.LineStyle{Color: colour, Width: vg.Length(width), Dashes: dashes}, c.spots(points...))
}

// Dots draws strokes of no length, which take a fifth of the bytes of circles.
func (c *Chart) Dots(colour color.Color, size float64, points ...Point) {
	var dots [][]spot
	for _, s := range c.spots(points...) {
		dots = append(dots, []spot{s, s})
	}
	c.stroke(draw.LineStyle{Color: colour, Width: vg.Length(size)}, dots...)
}

// Winner marks points with a filled dot.
func (c *Chart) Winner(points ...Point) {
	c.Dots(color.White, 11, points...)
	c.Dots(Vermilion, 8.5, points...)
}

// Default marks points with a ring.
func (c *Chart) Default(points ...Point) {
	c.Dots(Ink, 9.5, points...)
	c.Dots(color.White, 6, points...)
}

// Bar fills a row from one value to another.
func (c *Chart) Bar(colour color.Color, row int, from, to float64) {
	const half = 0.33
	c.fill(colour, [2]spot(c.spots(Point{from, float64(row) - half}, Point{to, float64(row) + half})))
}

// Band fills the whole height between two values.
func (c *Chart) Band(colour color.Color, from, to float64) {
	c.fill(colour, [2]spot{{c.X.place(from), 0}, {c.X.place(to), 1}})
}

// Label writes to the right of a point.
func (c *Chart) Label(p Point, text string) {
	style := lettering()
	style.XAlign, style.YAlign = draw.XLeft, draw.YCenter
	c.add(func(canvas draw.Canvas, at func(spot) vg.Point) {
		canvas.FillText(style, at(c.spots(p)[0]).Add(vg.Point{X: 4}), text)
	})
}

// Box draws the quartiles of values in a row, with Tukey's whiskers and the outliers as dots.
func (c *Chart) Box(row int, values []float64) error {
	box, err := plotter.NewBoxPlot(0, 0, plotter.Values(values))
	if err != nil {
		return err
	}
	y := float64(row)
	c.Line(Ink, 1, []Point{{box.AdjLow, y}, {box.AdjHigh, y}})
	c.Bar(Sky, row, box.Quartile1, box.Quartile3)
	c.Line(Blue, 2.5, []Point{{box.Median, y - 0.3}, {box.Median, y + 0.3}})
	var outliers []Point
	for _, i := range box.Outside {
		outliers = append(outliers, Point{values[i], y})
	}
	c.Dots(Ink, 3, outliers...)
	return nil
}
