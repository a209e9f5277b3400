package expr

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// An outcome is a set of the ways in which two values can compare.
type outcome uint8

const (
	less outcome = 1 << iota
	equal
	greater
)

var outcomes = map[string]outcome{
	"<": less, "<=": less | equal, "==": equal, "!=": less | greater, ">=": equal | greater, ">": greater,
}

func (o outcome) needsOrder() bool { return o != equal && o != less|greater }

// An operand gives a value, and whether it is known.
type operand[T cmp.Ordered] func(domain.Values) (T, bool)

func constant[T cmp.Ordered](value T) operand[T] {
	return func(domain.Values) (T, bool) { return value, true }
}

func compare[T cmp.Ordered](wanted outcome, left, right operand[T]) Func {
	return func(v domain.Values) float64 {
		x, xKnown := left(v)
		y, yKnown := right(v)
		if !xKnown || !yKnown {
			return unknown
		}
		return truth(wanted&(1<<(cmp.Compare(x, y)+1)) != 0)
	}
}

// A basis is what the two sides of a comparison are compared as.
type basis int

const (
	asNumbers   basis = iota
	asIntegers        // exactly, beyond 2^53 too
	asPositions       // in a list of values
	asTexts
)

func (c *compiler) basis(n *Node) basis {
	left, right := n.Args[0], n.Args[1]
	a, b := c.labels(left), c.labels(right)
	switch {
	case isTextCall(left), isTextCall(right), left.Op == OpText && right.Op == OpText:
		return asTexts
	case a != nil && right.Op == OpText, b != nil && left.Op == OpText:
		return asPositions
	case a != nil && b != nil && !outcomes[n.Op].needsOrder():
		return asTexts
	case a != nil && b != nil && !a.AllNumeric() && slices.Equal(a.Values, b.Values):
		return asPositions
	case c.isInteger(left) && c.isInteger(right):
		return asIntegers
	}
	return asNumbers
}

func isTextCall(n *Node) bool { return n.Op == OpCall && n.Text == "text" && len(n.Args) == 1 }

func (c *compiler) isInteger(n *Node) bool {
	if n.Op == OpNumber {
		_, err := domain.ParseInteger(n.Text)
		return err == nil
	}
	_, values := c.variable(n)
	_, is := values.(*domain.Integers)
	return is
}

func (c *compiler) comparison(n *Node) Func {
	wanted, left, right := outcomes[n.Op], n.Args[0], n.Args[1]
	switch c.basis(n) {
	case asTexts:
		return compare(wanted, c.text(left), c.text(right))
	case asPositions:
		for _, side := range n.Args {
			if labels := c.labels(side); labels != nil && !labels.Ordered && wanted.needsOrder() {
				c.fail(fmt.Errorf("%s needs an order, which the categorical %s lacks", n.Op, input.Excerpt(side.Text)))
			}
		}
		fallthrough
	case asIntegers:
		return compare(wanted, c.raw(left, right), c.raw(right, left))
	}
	return compare(wanted, c.numeric(left, wanted), c.numeric(right, wanted))
}

// raw gives an integer, or a position among the values of the other side.
func (c *compiler) raw(n, other *Node) operand[int64] {
	switch n.Op {
	case OpText:
		return constant(c.position(other, n))
	case OpNumber:
		value, _ := domain.ParseInteger(n.Text)
		return constant(value)
	}
	index, _ := c.variable(n)
	return func(v domain.Values) (int64, bool) { return v[index], v.Active(index) }
}

func (c *compiler) numeric(n *Node, wanted outcome) operand[float64] {
	f := c.number(n)
	if index, _ := c.variable(n); c.labels(n) != nil && !wanted.needsOrder() {
		// A word among numbers, such as "auto", is known to differ from them.
		return func(v domain.Values) (float64, bool) { return f(v), v.Active(index) }
	}
	return func(v domain.Values) (float64, bool) {
		x := f(v)
		return x, !math.IsNaN(x)
	}
}

func (c *compiler) text(n *Node) operand[string] {
	if isTextCall(n) {
		return c.text(n.Args[0])
	}
	if n.Op == OpText {
		return constant(n.Text)
	}
	if index, values := c.variable(n); values != nil {
		return func(v domain.Values) (string, bool) { return values.Format(v[index]), v.Active(index) }
	}
	f := c.number(n)
	return func(v domain.Values) (string, bool) {
		x := f(v)
		return domain.FormatReal(x), !math.IsNaN(x)
	}
}
