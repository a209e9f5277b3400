// Package report presents studies and comparisons: as one HTML file that needs
// no network, and a study also as text for a terminal.
package report

import (
	"crypto/sha256"
	_ "embed" // for the page and its style
	"encoding/base64"
	"fmt"
	"html/template"
	"image/color"
	"io"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/version"
	"github.com/aeatune/aeatune/tuner/compare"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

type page struct {
	Title    string
	Overview *card // of several articles
	Articles []article
}

// An article is about one study or comparison.
type article struct {
	Name, Headline, Verdict, Facts string
	Tone                           tone
	Advice                         []string
	Cards                          []card
}

// A tone colours a verdict.
type tone string

const (
	good    tone = "good"
	neutral tone = "neutral"
	bad     tone = "bad"
)

// A card answers one question, or has no Title and is left out. Two lie side by side where there is room, unless they are Wide.
type card struct {
	Title, Lead string
	Wide        bool
	Heading     bool // it only begins a part of the page
	Runs        *runTable
	Keys        []key
	Figures     []figure
	Tables      []render.Table
	Notes       []string
	Folds       []fold
}

type figure struct {
	Title, Caption string
	SVG            template.HTML
	Axes           int // of parallel coordinates, which scroll where they do not fit
}

// A key explains a mark: the Shape dot, ring, box, bound, cross, line or ramp.
type key struct {
	Shape, Label string
	Colour       color.NRGBA
	Dashes       string
}

// A fold hides a table or a text until it is opened, or printed.
type fold struct {
	Summary, Text string
	Table         *render.Table
}

// Write writes the page for the study, the studies or the comparison in a folder.
func Write(w io.Writer, dir string) error {
	pageOf := studiesPage
	if compare.Exists(dir) {
		pageOf = comparisonPage
	}
	p, err := pageOf(dir)
	if err != nil {
		return err
	}
	digest := sha256.Sum256([]byte(script)) // the page lets no other script run
	// Parsed here and not at start-up, which every command would pay for.
	t, err := template.New("page").Funcs(template.FuncMap{
		"style":   func() template.CSS { return template.CSS(style) },
		"script":  func() template.JS { return template.JS(script) },
		"digest":  func() string { return base64.StdEncoding.EncodeToString(digest[:]) },
		"version": func() string { return version.Number },
		"heat":    func() []color.NRGBA { return chart.Heat },
		"plain":   render.Printable,
		"hex":     func(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) },
	}).Parse(layout)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// folded shows the first rows of a table, and folds the rest away.
func (c *card) folded(t render.Table, shown int, noun string) {
	if len(t.Rows) > shown+3 {
		rest := render.Table{Header: t.Header, Rows: slices.Clone(t.Rows[shown:])}
		c.Folds = append(c.Folds, fold{Summary: fmt.Sprintf("The other %d %s", len(rest.Rows), noun), Table: &rest})
		t.Rows = t.Rows[:shown]
	}
	c.Tables = append(c.Tables, t)
}

// with returns the card with a chart as its one figure.
func (c card) with(plot *chart.Chart, height float64) card {
	c.Figures = []figure{{SVG: plot.SVG(c.Title, chart.Wide, height)}}
	return c
}
