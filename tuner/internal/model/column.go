package model

import "math"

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
}

const departures = 2

// departure returns how far x is from the default in its numbers and in its
// categories. Their weights learn from all parameters at once whether the
// defaults are good.
func (t *trend) departure(x []float64) (numbers, categories float64) {
	for j, v := range x {
		switch gap := v - t.setup.Default[j]; {
		case math.IsNaN(gap) || gap == 0:
		case t.setup.Categories[j] == 0:
			numbers += 8 * gap * gap
		default:
			categories++
		}
	}
	return numbers, categories
}

// describe fills row with the columns for x. Nil traits are those of the mean instance.
func (t *trend) describe(row, x, traits []float64) {
	if len(t.columns) == 0 {
		return
	}
	row[0], row[1] = t.departure(x)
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
	if len(t.columns) == 0 {
		return 0
	}
	numbers, categories := t.departure(x)
	total := weights[0]*numbers + weights[1]*categories
	for i := departures; i < len(t.columns); i++ {
		if c := &t.columns[i]; c.trait == 0 {
			total += weights[i] * c.a.of(x) * c.b.of(x)
		}
	}
	return total
}
