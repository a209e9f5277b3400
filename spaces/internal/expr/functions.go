package expr

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// A function takes one argument, two, or either; a folding one takes any number.
type function struct {
	one   func(x float64) float64
	two   func(x, y float64) float64
	folds bool
}

var operators = map[string]function{
	OpNot:    {one: known(func(x float64) float64 { return truth(x == 0) })},
	OpNegate: {one: func(x float64) float64 { return 0 - x }},
	"+":      {two: func(x, y float64) float64 { return x + y }},
	"-":      {two: func(x, y float64) float64 { return x - y }},
	"*":      {two: func(x, y float64) float64 { return x * y }},
	"/":      {two: func(x, y float64) float64 { return x / y }},
	"%":      {two: math.Mod},
	"^":      {two: math.Pow},
}

var functions = map[string]function{
	"abs": {one: math.Abs}, "sqrt": {one: math.Sqrt}, "cbrt": {one: math.Cbrt}, "exp": {one: math.Exp},
	"log2": {one: math.Log2}, "log10": {one: math.Log10}, "pow": {two: math.Pow},
	"floor": {one: math.Floor}, "ceil": {one: math.Ceil}, "trunc": {one: math.Trunc},
	"sin": {one: math.Sin}, "cos": {one: math.Cos}, "tan": {one: math.Tan},
	"asin": {one: math.Asin}, "acos": {one: math.Acos}, "atan": {one: math.Atan},
	"sinh": {one: math.Sinh}, "cosh": {one: math.Cosh}, "tanh": {one: math.Tanh},
	"min":    {two: func(x, y float64) float64 { return min(x, y) }, folds: true},
	"max":    {two: func(x, y float64) float64 { return max(x, y) }, folds: true},
	"sum":    {two: operators["+"].two, folds: true},
	"sign":   {one: known(func(x float64) float64 { return float64(cmp.Compare(x, 0)) })},
	"log":    {one: math.Log, two: func(x, base float64) float64 { return math.Log(x) / math.Log(base) }},
	"mod":    {two: func(x, y float64) float64 { return x - float64(math.Floor(x/y)*y) }},
	"round":  {one: math.RoundToEven, two: roundToPlaces},
	"number": {one: func(x float64) float64 { return x }},
	"active": {one: func(x float64) float64 { return truth(!math.IsNaN(x)) }},
}

// IsFunction reports whether the native dialect has a function of that name.
func IsFunction(name string) bool {
	_, found := functions[name]
	return found
}

func known(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if math.IsNaN(x) {
			return unknown
		}
		return f(x)
	}
}

func roundToPlaces(x, places float64) float64 {
	scale := math.Pow(10, places)
	return math.RoundToEven(x*scale) / scale
}

func (c *compiler) call(n *Node) Func {
	if len(n.Args) == 1 && n.Args[0].Op == OpName {
		// These two also take a parameter whose values are words.
		switch index, _ := c.variable(n.Args[0]); n.Text {
		case "active":
			return func(v domain.Values) float64 { return truth(v.Active(index)) }
		case "number":
			return c.read(n.Args[0])
		}
	}
	if !IsFunction(n.Text) {
		c.fail(input.Unknown("function", n.Text, slices.Sorted(maps.Keys(functions))))
		return nil
	}
	return c.apply(n.Text, functions[n.Text], n.Args)
}

func (c *compiler) apply(name string, f function, nodes []*Node) Func {
	switch args := stats.Map(nodes, c.number); {
	case len(args) == 1 && f.one != nil:
		return func(v domain.Values) float64 { return f.one(args[0](v)) }
	case len(args) == 2 && f.two != nil, len(args) > 0 && f.folds:
		return fold(args, f.two)
	}
	c.fail(fmt.Errorf("%s does not take %d arguments", name, len(nodes)))
	return nil
}

func fold(terms []Func, combine func(x, y float64) float64) Func {
	return func(v domain.Values) float64 {
		result := terms[0](v)
		for _, term := range terms[1:] {
			result = combine(result, term(v))
		}
		return result
	}
}
