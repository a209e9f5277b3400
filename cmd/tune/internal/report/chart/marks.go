package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/aeatune/aeatune/internal/stats"
)

// Point is a place in the units of the axes.
type Point struct{ X, Y float64 }

// A spot is a place in the unit square.
type spot struct{ x, y float64 }

// A mark is lines drawn as one path: stroked, or filled if they have no width.
type mark struct {
	draw.LineStyle
	lines [][]spot
	glyph []vg.Point // offsets from each spot; none means the spot itself
}

// Plot implements plot.Plotter. Rounding to a tenth of a point shortens the SVG.
func (m mark) Plot(canvas draw.Canvas, _ *plot.Plot) {
	round := func(l vg.Length) vg.Length { return vg.Length(math.Round(float64(l)*10) / 10) }
	glyph := m.glyph
	if glyph == nil {
		glyph = []vg.Point{{}}
	}
	var path vg.Path
	for _, line := range m.lines {
		next := path.Move
		for _, s := range line {
			for _, offset := range glyph {
				next(vg.Point{X: round(canvas.X(s.x) + offset.X), Y: round(canvas.Y(s.y) + offset.Y)})
				next = path.Line
			}
		}
	}
	if canvas.SetLineStyle(m.LineStyle); m.Width > 0 {
		canvas.Stroke(path)
	} else {
		canvas.Fill(path)
	}
}

// spots leaves out the points that have a NaN.
func (c *Chart) spots(points ...Point) (spots []spot) {
	for _, p := range points {
		if !math.IsNaN(p.X) && !math.IsNaN(p.Y) {
			spots = append(spots, spot{c.X.place(p.X), c.Y.place(p.Y)})
		}
	}
	return spots
}

// fill draws rectangles, each given by two corners, as one path.
func (c *Chart) fill(colour color.Color, rectangles ...[2]spot) {
	outlines := stats.Map(rectangles, func(r [2]spot) []spot { return []spot{r[0], {r[1].x, r[0].y}, r[1], {r[0].x, r[1].y}} })
	c.plot.Add(mark{draw.LineStyle{Color: colour}, outlines, nil})
}

// Line joins points. Dashes, if given, are lengths drawn and skipped in turn.
func (c *Chart) Line(colour color.Color, width float64, points []Point, dashes ...vg.Length) {
	c.plot.Add(mark{draw.LineStyle{Color: colour, Width: vg.Length(width), Dashes: dashes}, [][]spot{c.spots(points...)}, nil})
}

// Dots draws strokes of no length, which take a fifth of the bytes of circles.
func (c *Chart) Dots(colour color.Color, size float64, points ...Point) {
	c.glyphs(colour, size, points, []vg.Point{{}, {}})
}

// Bounds marks values that are known only to be higher, with an arrowhead.
func (c *Chart) Bounds(colour color.Color, points ...Point) {
	c.glyphs(colour, 1.1, points, []vg.Point{{X: -2.4, Y: -1.5}, {Y: 2}, {X: 2.4, Y: -1.5}})
}

// Crosses marks failures.
func (c *Chart) Crosses(colour color.Color, points ...Point) {
	c.glyphs(colour, 1.1, points, []vg.Point{{X: -2, Y: -2}, {X: 2, Y: 2}, {}, {X: -2, Y: 2}, {X: 2, Y: -2}})
}

func (c *Chart) glyphs(colour color.Color, width float64, points []Point, glyph []vg.Point) {
	if len(points) > 0 {
		c.plot.Add(mark{draw.LineStyle{Color: colour, Width: vg.Length(width)}, slices.Collect(slices.Chunk(c.spots(points...), 1)), glyph})
	}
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
func (c *Chart) Label(p Point, label string) { c.write(p, label, draw.XLeft) }

func (c *Chart) write(p Point, label string, align text.XAlignment) {
	style := lettering()
	style.XAlign, style.YAlign = align, draw.YCenter
	c.plot.Add(&plotter.Labels{
		XYs: plotter.XYs{{X: c.X.place(p.X), Y: c.Y.place(p.Y)}}, Labels: []string{label}, TextStyle: []text.Style{style}, Offset: vg.Point{X: 4},
	})
}

// Box draws the quartiles of values in a row, with Tukey's whiskers and the outliers as dots.
func (c *Chart) Box(row int, values []float64) {
	box, err := plotter.NewBoxPlot(0, 0, plotter.Values(values))
	if err != nil {
		return // there are no finite values to draw
	}
	y := float64(row)
	c.Line(Ink, 1, []Point{{box.AdjLow, y}, {box.AdjHigh, y}})
	c.Bar(Sky, row, box.Quartile1, box.Quartile3)
	c.Line(Blue, 2.5, []Point{{box.Median, y - 0.3}, {box.Median, y + 0.3}})
	c.Dots(Ink, 3, stats.Map(box.Outside, func(i int) Point { return Point{values[i], y} })...)
}
