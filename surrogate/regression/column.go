package regression

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
)

// A shape is a function of one parameter. Each is 0 where the parameter is
// inactive, and of about unit size elsewhere.
type shape struct {
	kind      shapeKind
	parameter int
	at, size  float64
}

type shapeKind int

const (
	constant shapeKind = iota
	line
	parabola
	bump  // at its centre, of half-width size
	level // at one category, less size, its share of the categories
)

func (s *shape) of(x []float64) float64 {
	if s.kind == constant {
		return 1
	}
	v := x[s.parameter]
	switch {
	case math.IsNaN(v):
		return 0
	case s.kind == line:
		return (v - 0.5) * 3.464 // √12
	case s.kind == parabola:
		return (stats.Square(v-0.5) - 1.0/12) * 13.416 // √180
	case s.kind == bump:
		if height := 1 - stats.Square((v-s.at)/s.size); height > 0 {
			return height * height * height
		}
		return 0
	case v == s.at:
		return 1.5 * (1 - s.size)
	}
	return -1.5 * s.size
}

// shapes returns the line and parabola of a number, or the levels of a category.
func shapes(parameter, categories int) []shape {
	if categories == 0 {
		return []shape{{kind: line, parameter: parameter}, {kind: parabola, parameter: parameter}}
	}
	if categories == 2 {
		return []shape{{level, parameter, 0, 0.5}}
	}
	levels := make([]shape, categories)
	for c := range levels {
		levels[c] = shape{level, parameter, float64(c), 1 / float64(categories)}
	}
	return levels
}

// A column is one input of the trend: the product of two shapes, and perhaps
// of a feature of the instance.
type column struct {
	a, b    shape
	feature int // from 1; 0 for none
	term    term
	prior   float64 // the likeliest variance of the term's weights
}

// A term is a group of columns whose weights share a prior variance.
type term struct {
	kind termKind
	a, b int
}

type termKind int

const (
	mainEffect    termKind = iota // of parameter a
	detail                        // of parameter a, beyond a parabola
	fineDetail                    // the same, finer, near the best value
	pair                          // of parameters a and b
	featureEffect                 // of parameter a and feature b
	distance                      // from the default, in all numbers or all categories
	process                       // the kernel
)

var kernelTerm = term{kind: process}

// A trend is the part of the regression that is a sum of simple effects.
type trend struct {
	space   space
	columns []column // the distances first
	using   [][]int  // per parameter: the columns without a feature that depend on it
}

// The first columns hold how far a configuration is from the default, in its
// numbers and in its categories. Their weights learn from all parameters at
// once whether the defaults are good.
const distances = 2

// distance returns what the value v of parameter j adds, and to which column.
func (t *trend) distance(j int, v float64) (column int, amount float64) {
	switch gap := v - t.space.defaults[j]; {
	case math.IsNaN(gap) || gap == 0:
		return 0, 0
	case t.space.categories[j] == 0:
		return 0, 8 * gap * gap
	}
	return 1, 1
}

// describe fills a row of zeros with the columns for x. Nil features are those of the mean instance.
func (t *trend) describe(row, x, features []float64) {
	for j := range t.using {
		column, amount := t.distance(j, x[j])
		row[column] += amount
	}
	for i := distances; i < len(t.columns); i++ {
		switch c := &t.columns[i]; {
		case c.feature == 0:
			row[i] = c.a.of(x) * c.b.of(x)
		case features != nil:
			row[i] = c.a.of(x) * features[c.feature-1]
		}
	}
}

// sum returns the weighted sum of the columns for x on the mean instance.
func (t *trend) sum(x, weights []float64) float64 {
	row := make([]float64, len(weights))
	t.describe(row, x, nil)
	return floats.Dot(row, weights)
}

// bias returns what an instance's features add to the sum.
func (t *trend) bias(x, features, weights []float64) (total float64) {
	for i := range t.columns {
		if c := &t.columns[i]; c.feature > 0 {
			total += weights[i] * c.a.of(x) * features[c.feature-1]
		}
	}
	return total
}

// part returns as much of the sum as depends on parameter j.
func (t *trend) part(x []float64, j int, weights []float64) float64 {
	if t.using == nil {
		return 0
	}
	column, amount := t.distance(j, x[j])
	total := weights[column] * amount
	for _, i := range t.using[j] {
		total += weights[i] * t.columns[i].a.of(x) * t.columns[i].b.of(x)
	}
	return total
}

// index fills in t.using.
func (t *trend) index() {
	t.using = make([][]int, len(t.space.categories))
	for i, c := range t.columns {
		for _, s := range []shape{c.a, c.b} {
			if s.kind != constant && c.feature == 0 {
				t.using[s.parameter] = append(t.using[s.parameter], i)
			}
		}
	}
}
