package irace

import (
	"errors"
	"math"

	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/expr"
)

var errSeveralValues = errors.New("several values, as in c(1, 2) or 1:3, are supported only after %in%")

// membership translates `source %in% set`.
func (t *translator) membership(source, set *expr.Node) *expr.Node {
	left := t.scalar(source)
	labels := t.Labels(left)
	listed := expr.Apply(expr.OpIn, left)
	var others []*expr.Node
	for _, element := range t.elements(set) {
		member := t.valueFor(left, element)
		switch text := t.asString(element, member); {
		case t.constant(element) == "NA" && left.Op == expr.OpName:
			others = append(others, expr.Apply(expr.OpNot, expr.Call("active", left)))
		case labels != nil && text.Op == expr.OpText:
			if labels.Has(text.Text) {
				listed.Args = append(listed.Args, text)
			}
		case !t.isText(left) && !t.isText(member):
			listed.Args = append(listed.Args, member)
		case !t.isText(left) && member.Op == expr.OpText:
			if x, err := domain.ParseReal(member.Text); err == nil && asCharacter(x) == member.Text {
				listed.Args = append(listed.Args, expr.Number(member.Text))
			}
		case len(left.Args) == 0 && len(member.Args) == 0:
			others = append(others, isTrue(t.comparison("==", source, element)))
		default:
			t.fail(errors.New("%in% can compare strings only among plain names and values"))
		}
	}
	if len(listed.Args) > 1 || len(others) == 0 {
		others = append(others, listed)
	}
	return expr.Apply(expr.OpOr, others...)
}

// elements flattens c(...), a:b and seq(a, b, step).
func (t *translator) elements(n *expr.Node) (elements []*expr.Node) {
	switch isCall := n.Op == expr.OpCall; {
	case isCall && (n.Text == "c" || n.Text == "list"):
		for _, arg := range n.Args {
			elements = append(elements, t.elements(arg)...)
		}
		return elements
	case n.Op == ":", isCall && n.Text == "seq" && (len(n.Args) == 2 || len(n.Args) == 3):
		return t.sequence(n.Args)
	}
	return []*expr.Node{n}
}

func (t *translator) sequence(args []*expr.Node) (elements []*expr.Node) {
	var numbers []float64
	for _, arg := range args {
		x, err := domain.ParseReal(arg.Text)
		if err != nil || arg.Op != expr.OpNumber {
			t.fail(errors.New("the ends of a sequence must be plain numbers"))
			return nil
		}
		numbers = append(numbers, x)
	}
	numbers = append(numbers, math.Copysign(1, numbers[1]-numbers[0]))
	expanded, err := t.Expand(numbers[0], numbers[1], numbers[2])
	t.fail(err)
	for _, x := range expanded {
		elements = append(elements, expr.Number(domain.FormatReal(x)))
	}
	return elements
}
