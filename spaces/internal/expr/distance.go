package expr

import (
	"math"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// Distance compiles a guide for repair: it is 0 where n does not hold, and
// elsewhere grows with how far the values are from escaping it. This is the
// branch distance of search-based testing.
func (s Scope) Distance(n *Node) (Func, error) {
	c := compiler{scope: s}
	f := c.distance(n, true)
	return f, c.err
}

// Gap is the distance of a comparison that is wrong by the given amount. The
// logarithm lets gaps of very different sizes be added.
func Gap(amount float64) float64 {
	if math.IsNaN(amount) {
		return 1
	}
	return 1 + math.Log1p(min(math.Abs(amount), math.MaxFloat64))
}

// distance measures how far n is from not having the given truth value.
func (c *compiler) distance(n *Node, avoided bool) Func {
	switch n.Op {
	case OpNot:
		return c.distance(n.Args[0], !avoided)
	case OpAnd, OpOr:
		terms := stats.Map(n.Args, func(arg *Node) Func { return c.distance(arg, avoided) })
		if (n.Op == OpOr) == avoided {
			return fold(terms, operators["+"].two)
		}
		return fold(terms, math.Min)
	}
	test, gap := c.number(n), c.gap(n)
	return func(v domain.Values) float64 {
		if x := test(v); math.IsNaN(x) || (x != 0) != avoided {
			return 0
		}
		return gap(v)
	}
}

func (c *compiler) gap(n *Node) Func {
	if !n.IsComparison() || c.basis(n) > asIntegers {
		return func(domain.Values) float64 { return 1 }
	}
	left, right := c.number(n.Args[0]), c.number(n.Args[1])
	return func(v domain.Values) float64 { return Gap(left(v) - right(v)) }
}
