package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// Func evaluates an expression. Logic has three values: 0 is false, NaN is
// unknown, as whatever depends on an inactive parameter is, and all else is true.
type Func func(domain.Values) float64

// Holds reports whether f is known to be true.
func (f Func) Holds(values domain.Values) bool { return math.Abs(f(values)) > 0 }

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

var unknown = math.NaN()

// Scope gives the place and the domain of a parameter.
type Scope func(name string) (index int, values domain.Domain, err error)

// Compile turns an expression of the native dialect into a function.
func (s Scope) Compile(n *Node) (Func, error) {
	c := compiler{scope: s}
	f := c.number(n)
	return f, c.err
}

// Constant evaluates text, if it is an expression that names no parameter.
func Constant(text string) (value float64, isConstant bool) {
	node, err := Native.Parse(text)
	if err != nil {
		return 0, false
	}
	f, err := Scope(func(string) (int, domain.Domain, error) { return 0, nil, errors.ErrUnsupported }).Compile(node)
	if err != nil {
		return 0, false
	}
	return f(nil), true
}

// A compiler keeps its first error, after which its results must not be called.
type compiler struct {
	scope Scope
	err   error
}

func (c *compiler) fail(err error) { c.err = cmp.Or(c.err, err) }

// variable returns a nil domain if n is not the name of a parameter.
func (c *compiler) variable(n *Node) (int, domain.Domain) {
	if n.Op != OpName || c.err != nil {
		return 0, nil
	}
	index, values, err := c.scope(n.Text)
	c.fail(err)
	return index, values
}

func (c *compiler) number(n *Node) Func {
	switch {
	case c.err != nil:
		return nil
	case n.IsComparison():
		return c.comparison(n)
	}
	switch n.Op {
	case OpNumber:
		x, err := domain.ParseReal(n.Text)
		c.fail(err)
		return func(domain.Values) float64 { return x }
	case OpText:
		c.fail(fmt.Errorf("%q is text, where a number is needed", input.Excerpt(n.Text)))
		return nil
	case OpName:
		if labels := c.labels(n); labels != nil && !labels.SomeNumeric() {
			c.fail(fmt.Errorf("the values of %s are not numbers: compare it with one of them", n))
		}
		return c.read(n)
	case OpAnd, OpOr:
		return connective(stats.Map(n.Args, c.number), n.Op == OpOr)
	case OpIn:
		return c.membership(n.Args[0], n.Args[1:])
	case OpCall:
		return c.call(n)
	}
	return c.apply(n.Op, operators[n.Op], n.Args)
}

func (c *compiler) labels(n *Node) *domain.Labels {
	_, values := c.variable(n)
	labels, _ := values.(*domain.Labels)
	return labels
}

// read gives a parameter's value as a number, unknown for a word.
func (c *compiler) read(n *Node) Func {
	index, values := c.variable(n)
	return func(v domain.Values) float64 {
		if !v.Active(index) {
			return unknown
		}
		return values.Number(v[index])
	}
}

// connective is "or" if decisive is true and "and" otherwise.
func connective(terms []Func, decisive bool) Func {
	return func(v domain.Values) float64 {
		result := truth(!decisive)
		for _, term := range terms {
			if x := term(v); math.IsNaN(x) {
				result = unknown
			} else if (x != 0) == decisive {
				return truth(decisive)
			}
		}
		return result
	}
}

// membership is never unknown: an inactive parameter is in no set.
func (c *compiler) membership(left *Node, members []*Node) Func {
	index, _ := c.variable(left)
	labels := c.labels(left)
	if labels != nil && !slices.ContainsFunc(members, func(n *Node) bool { return n.Op != OpText }) {
		positions := stats.Map(members, func(member *Node) int64 { return c.position(left, member) })
		return func(v domain.Values) float64 { return truth(v.Active(index) && slices.Contains(positions, v[index])) }
	}
	if left.Op != OpName {
		value, candidates := c.number(left), stats.Map(members, c.number)
		return func(v domain.Values) float64 {
			x := value(v)
			return truth(slices.ContainsFunc(candidates, func(candidate Func) bool { return candidate(v) == x }))
		}
	}
	tests := stats.Map(members, func(member *Node) Func { return c.comparison(Apply("==", left, member)) })
	return func(v domain.Values) float64 {
		return truth(slices.ContainsFunc(tests, func(test Func) bool { return test.Holds(v) }))
	}
}

func (c *compiler) position(name, value *Node) int64 {
	if c.err != nil {
		return 0
	}
	position, err := c.labels(name).Parse(value.Text)
	if err != nil {
		c.fail(fmt.Errorf("%s: %w", input.Excerpt(name.Text), err))
	}
	return position
}
