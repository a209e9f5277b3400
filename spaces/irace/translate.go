package irace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/draft"
	"github.com/aeatune/aeatune/spaces/internal/expr"
)

// translate turns R into a native expression of the same meaning.
func (r *reader) translate(text string) (*expr.Node, error) {
	node, err := expr.R.Parse(text)
	if err != nil {
		return nil, err
	}
	t := translator{Draft: r.Draft}
	node = t.scalar(node)
	return node, t.err
}

// A translator keeps its first error.
type translator struct {
	*draft.Draft
	err error
}

func (t *translator) fail(err error) { t.err = cmp.Or(t.err, err) }

// constant returns the name of the constant of R that n is, or "".
func (t *translator) constant(n *expr.Node) string {
	if n.Op != expr.OpName || t.Has(n.Text) {
		return ""
	}
	return map[string]string{"TRUE": "TRUE", "T": "TRUE", "FALSE": "FALSE", "F": "FALSE", "NA": "NA", "Inf": "Inf", "pi": "pi"}[n.Text]
}

var constants = map[string]*expr.Node{
	"TRUE": expr.Number("1"), "FALSE": expr.Number("0"), "pi": expr.Number(domain.FormatReal(math.Pi)),
	"NA":  expr.Apply("/", expr.Number("0"), expr.Number("0")),
	"Inf": expr.Apply("/", expr.Number("1"), expr.Number("0")),
}

func (t *translator) scalar(n *expr.Node) *expr.Node {
	switch {
	case t.err != nil:
		return n
	case t.constant(n) != "":
		return constants[t.constant(n)]
	case n.IsComparison():
		return t.comparison(n.Op, n.Args[0], n.Args[1])
	case n.Op == "%in%":
		return t.membership(n.Args[0], n.Args[1])
	case n.Op == expr.OpCall && n.Text == "is.element" && len(n.Args) == 2:
		return t.membership(n.Args[0], n.Args[1])
	case n.Op == ":":
		t.fail(errSeveralValues)
	}
	sources := n.Args
	if n.Op == expr.OpCall && slices.Contains([]string{"sum", "min", "max", "any", "all"}, n.Text) {
		sources = t.elements(expr.Call("c", sources...))
	}
	args := stats.Map(sources, t.scalar)
	switch n.Op {
	case expr.OpCall:
		return t.call(n.Text, args)
	case "%%":
		return expr.Call("mod", args...)
	case "%/%":
		return expr.Call("floor", expr.Apply("/", args...))
	}
	return &expr.Node{Op: n.Op, Text: n.Text, Args: args}
}

var renamed = map[string]string{"as.numeric": "number", "as.double": "number", "ceiling": "ceil", "pmin": "min", "pmax": "max"}

func (t *translator) call(name string, args []*expr.Node) *expr.Node {
	not := func(n *expr.Node) *expr.Node { return expr.Apply(expr.OpNot, n) }
	switch one := len(args) == 1; {
	case name == "c" && one, name == "as.character" && one && t.isText(args[0]):
		return args[0]
	case name == "c":
		t.fail(errSeveralValues)
	case name == "as.character" && one:
		return expr.Call("text", args...)
	case name == "as.integer" && one:
		return expr.Call("trunc", expr.Call("number", args...))
	case name == "is.na" && one:
		return not(expr.Call("active", args...))
	case name == "isTRUE" && one:
		return isTrue(args[0])
	case name == "xor" && len(args) == 2:
		return expr.Apply("!=", not(args[0]), not(args[1]))
	case name == "any" && len(args) > 0:
		return expr.Apply(expr.OpOr, args...)
	case name == "all" && len(args) > 0:
		return expr.Apply(expr.OpAnd, args...)
	case renamed[name] != "":
		name = renamed[name]
	case !expr.IsFunction(name):
		t.fail(fmt.Errorf("the R function %s is not supported (no R is run); use comparisons, %%in%% and arithmetic", input.Excerpt(name)))
	}
	return expr.Call(name, args...)
}

// isTrue is false, not unknown, where n is unknown.
func isTrue(n *expr.Node) *expr.Node { return expr.Apply(expr.OpIn, n, expr.Number("1")) }

// isText reports whether R holds a translated node as a string.
func (t *translator) isText(n *expr.Node) bool {
	return n.Op == expr.OpText || n.Op == expr.OpCall && n.Text == "text" || t.Labels(n) != nil
}

// comparison follows R: if either side is a string, both are compared as strings.
func (t *translator) comparison(op string, leftSource, rightSource *expr.Node) *expr.Node {
	left := t.scalar(leftSource)
	right := t.valueFor(left, rightSource)
	if !t.isText(left) && !t.isText(right) {
		return expr.Apply(op, left, right)
	}
	left, right = t.asString(leftSource, left), t.asString(rightSource, right)
	if labels := t.Labels(left); labels != nil && right.Op == expr.OpText && labels.Has(right.Text) && (op == "==" || op == "!=") {
		return expr.Apply(op, left, right)
	}
	return expr.Apply(op, textOf(left), textOf(right))
}

// valueFor translates what left is compared with. Generated files may leave
// the quotes off one of its values.
func (t *translator) valueFor(left, n *expr.Node) *expr.Node {
	if labels := t.Labels(left); labels != nil && n.Op == expr.OpName && !t.Has(n.Text) && t.constant(n) == "" && labels.Has(n.Text) {
		return expr.Text(n.Text)
	}
	return t.scalar(n)
}

func textOf(n *expr.Node) *expr.Node {
	if n.Op == expr.OpText || n.Op == expr.OpCall && n.Text == "text" {
		return n
	}
	return expr.Call("text", n)
}

// asString gives the string that R makes of a literal, and leaves all else as
// it was translated.
func (t *translator) asString(source, translated *expr.Node) *expr.Node {
	if name := t.constant(source); name == "TRUE" || name == "FALSE" || name == "Inf" {
		return expr.Text(name)
	}
	if x, err := domain.ParseReal(translated.Text); err == nil && translated.Op == expr.OpNumber {
		return expr.Text(asCharacter(x))
	}
	return translated
}

// asCharacter writes 15 significant digits, with an exponent if that is shorter.
func asCharacter(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	plain, scientific := strconv.FormatFloat(x, 'f', -1, 64), strconv.FormatFloat(x, 'e', -1, 64)
	if len(scientific) < len(plain) {
		return scientific
	}
	return plain
}
