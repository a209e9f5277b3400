// Package chart draws a report's charts with gonum/plot, as SVG to be put in a page.
//
// The page's style sheet gives the text its font and colour, and the strokes round ends.
// Colours are Okabe and Ito's, which the colour-blind can tell apart, and no
// meaning rests on colour alone.
package chart

import (
	"fmt"
	"html"
	"html/template"
	"image/color"
	"regexp"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
)

// The colours of marks.
var (
	Blue      = color.NRGBA{0x00, 0x72, 0xb2, 0xff}
	Sky       = color.NRGBA{0x9c, 0xcf, 0xee, 0xff}
	Mist      = color.NRGBA{0xe1, 0xf0, 0xfa, 0xff}
	Vermilion = color.NRGBA{0xd5, 0x5e, 0x00, 0xff}
	Orange    = color.NRGBA{0xe6, 0x9f, 0x00, 0xff}
	Grey      = color.NRGBA{0xa4, 0xad, 0xb6, 0xff}
	Ink       = color.NRGBA{0x3b, 0x44, 0x4d, 0xff}
	rule      = color.NRGBA{0xe6, 0xe9, 0xec, 0xff}
)

// Sizes, in points. A chart is about as wide as a phone, so its text stays readable there.
const (
	Wide      = 380
	Narrow    = 290
	rowHeight = 20
)

// A Chart has two axes and draws marks in the order added.
type Chart struct {
	X, Y Axis
	plot *plot.Plot
}

// New returns an empty chart.
func New(x, y Axis) *Chart {
	p := plot.New()
	p.BackgroundColor = nil
	dress(&p.X, x)
	dress(&p.Y, y)
	p.Add(&plotter.Grid{Vertical: x.grid(), Horizontal: y.grid()})
	return &Chart{x, y, p}
}

// grid rules an axis of numbers, and not one of names.
func (a Axis) grid() draw.LineStyle {
	if a.names != nil {
		return draw.LineStyle{}
	}
	return draw.LineStyle{Color: rule, Width: 0.75}
}

// dress makes gonum's axis the unit interval, so that no value of the user's can upset it.
func dress(to *plot.Axis, a Axis) {
	to.Min, to.Max, to.Padding = 0, 1, 3
	to.Label.Text, to.Label.TextStyle, to.Label.Padding = Clip(a.Title, 44), lettering(), 4
	to.Tick.Label, to.Tick.Marker = lettering(), plot.ConstantTicks(a.ticks())
	to.Width, to.Tick.Color, to.Tick.Length = 0, color.Transparent, 2
}

func lettering() text.Style {
	return text.Style{
		Color: Ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: 12},
		XAlign: draw.XCenter, Handler: plot.DefaultTextHandler,
	}
}

// Clip makes users' text one printable line of at most n characters, and keeps both its ends.
func Clip(text string, n int) string {
	runes := []rune(render.Printable(text))
	if len(runes) <= n {
		return string(runes)
	}
	return string(runes[:n/2]) + "…" + string(runes[len(runes)-(n-1)/2:])
}

// RowsHeight is the height for a chart of n named rows.
func RowsHeight(n int) float64 { return 42 + rowHeight*float64(max(n, 3)) }

// fitted gives each text the width that gonum left for it, so that nothing
// overlaps where the reader has another font.
func fitted(svg string) string {
	element := regexp.MustCompile(`\s+style="font-family:[^"]*">([^<]*)</text>`)
	return element.ReplaceAllStringFunc(svg, func(match string) string {
		text := element.FindStringSubmatch(match)[1]
		width := lettering().Width(html.UnescapeString(text))
		return fmt.Sprintf(` textLength="%.1f" lengthAdjust="spacingAndGlyphs">%s</text>`, width, text)
	})
}

// SVG draws the chart, with a description for those who cannot see it.
func (c *Chart) SVG(description string, width, height float64) template.HTML {
	c.plot.X.Tick.Label.YAlign = draw.YTop
	c.plot.Y.Tick.Label.XAlign, c.plot.Y.Tick.Label.YAlign = draw.XRight, draw.YCenter
	canvas := vgsvg.New(vg.Length(width), vg.Length(height))
	c.plot.Draw(draw.Crop(draw.New(canvas), 2, -4, 2, -4))
	var drawn strings.Builder
	canvas.WriteTo(&drawn) //nolint:errcheck // a Builder does not fail
	_, svg, _ := strings.Cut(drawn.String(), " viewBox=")
	// vgsvg has escaped all text.
	return template.HTML(`<svg role="img" aria-label="` + template.HTMLEscapeString(render.Printable(description)) +
		`" viewBox=` + fitted(svg))
}
