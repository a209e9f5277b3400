package model

import (
	"math"

	"gonum.org/v1/gonum/floats"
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
		return (square(v-0.5) - 1.0/12) * 13.416 // √180
	case s.kind == bump:
		if height := 1 - square((v-s.at)/s.size); height > 0 {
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
// of a trait of the instance.
type column struct {
	a, b  shape
	trait int // from 1; 0 for none
	term  term
	prior float64 // the likeliest variance of the term's weights
}

// A term is a group of columns whose weights share a prior variance.
type term struct {
	kind termKind
	a, b int
}

type termKind int

const (
	mainEffect  termKind = iota // of parameter a
	detail                      // of parameter a, beyond a parabola
	closeUp                     // the same, finer, near the best value
	pair                        // of parameters a and b
	traitEffect                 // of parameter a and trait b
	departure                   // from the default, in all numbers or all categories
	process                     // the kernel
)

var kernelTerm = term{kind: process}

// A trend is the part of the regression that is a sum of simple effects.
type trend struct {
	setup   Setup
	columns []column // the departures first
	using   [][]int  // per parameter: the columns without a trait that depend on it
}

// The first columns hold how far a configuration is from the default, in its
// numbers and in its categories. Their weights learn from all parameters at
// once whether the defaults are good.
const departures = 2

// departure returns what the value v of parameter j adds, and to which column.
func (t *trend) departure(j int, v float64) (column int, amount float64) {
	switch gap := v - t.setup.Default[j]; {
	case math.IsNaN(gap) || gap == 0:
		return 0, 0
	case t.setup.Categories[j] == 0:
		return 0, 8 * gap * gap
	}
	return 1, 1
}

// describe fills a row of zeros with the columns for x. Nil traits are those of the mean instance.
func (t *trend) describe(row, x, traits []float64) {
	for j := range t.using {
		column, amount := t.departure(j, x[j])
		row[column] += amount
	}
	for i := departures; i < len(t.columns); i++ {
		switch c := &t.columns[i]; {
		case c.trait == 0:
			row[i] = c.a.of(x) * c.b.of(x)
		case traits != nil:
			row[i] = c.a.of(x) * traits[c.trait-1]
		}
	}
}

// sum returns the weighted sum of the columns for x on the mean instance.
func (t *trend) sum(x, weights []float64) float64 {
	row := make([]float64, len(weights))
	t.describe(row, x, nil)
	return floats.Dot(row, weights)
}

// bias returns what an instance's traits add to the sum.
func (t *trend) bias(x, traits, weights []float64) (total float64) {
	for i := range t.columns {
		if c := &t.columns[i]; c.trait > 0 {
			total += weights[i] * c.a.of(x) * traits[c.trait-1]
		}
	}
	return total
}

// part returns as much of the sum as depends on parameter j.
func (t *trend) part(x []float64, j int, weights []float64) float64 {
	if t.using == nil {
		return 0
	}
	column, amount := t.departure(j, x[j])
	total := weights[column] * amount
	for _, i := range t.using[j] {
		total += weights[i] * t.columns[i].a.of(x) * t.columns[i].b.of(x)
	}
	return total
}

// index fills in t.using.
func (t *trend) index() {
	t.using = make([][]int, len(t.setup.Categories))
	for i, c := range t.columns {
		for _, s := range []shape{c.a, c.b} {
			if s.kind != constant && c.trait == 0 {
				t.using[s.parameter] = append(t.using[s.parameter], i)
			}
		}
	}
}
