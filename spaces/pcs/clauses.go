package pcs

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/expr"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Names and values may hold almost anything, so these patterns look for the
// operator, at first with blanks round it.
var (
	membership  = lazyregexp.New(`^(\S+)\s+(?i:in)\s*\{(.*)\}$`)
	comparisons = []lazyregexp.Regexp{
		lazyregexp.New(`^(\S+)\s+(==|!=|<=|>=|<|>)\s+(.+)$`),
		lazyregexp.New(`^(\S+?)\s*(==|!=|<=|>=|<|>)\s*(.+)$`),
	}
)

func (r reader) condition(line string, origin spec.Origin) error {
	child, text, _ := strings.Cut(line, "|")
	var alternatives []*expr.Node
	for alternative := range strings.SplitSeq(text, "||") {
		var tests []*expr.Node
		for clause := range strings.SplitSeq(alternative, "&&") {
			test, err := r.test(strings.TrimSpace(clause))
			if err != nil {
				return err
			}
			tests = append(tests, test)
		}
		alternatives = append(alternatives, expr.Apply(expr.OpAnd, tests...))
	}
	return r.Require(bare(child), expr.Apply(expr.OpOr, alternatives...), origin)
}

func (r reader) test(clause string) (*expr.Node, error) {
	if match := membership.FindStringSubmatch(clause); match != nil {
		return r.Test(bare(match[1]), expr.OpIn, list(match[2])...)
	}
	for _, comparison := range comparisons {
		if match := comparison.FindStringSubmatch(clause); match != nil {
			return r.Test(bare(match[1]), match[2], bare(match[3]))
		}
	}
	return nil, fmt.Errorf("cannot read the condition `%s`: write `parent in {a, b}` or `parent == a`", input.Excerpt(clause))
}

func (r reader) forbidden(line string, origin spec.Origin) error {
	text, closed := strings.CutSuffix(line[1:], "}")
	if !closed {
		return errors.New("a forbidden clause must end with }")
	}
	read := r.advanced
	if isClassic(text) {
		read = r.classic
	}
	clause, err := read(text)
	if err != nil {
		return err
	}
	return r.Forbid(clause, origin)
}

// isClassic reports whether text is a list of name=value.
func isClassic(text string) bool {
	pairs := list(text)
	for _, pair := range pairs {
		name, value, found := strings.Cut(pair, "=")
		if !found || strings.TrimRight(name, "<>!") != name || strings.HasPrefix(value, "=") {
			return false
		}
	}
	return len(pairs) > 0
}

func (r reader) classic(text string) (*expr.Node, error) {
	var tests []*expr.Node
	for _, pair := range list(text) {
		name, value, _ := strings.Cut(pair, "=")
		test, err := r.Test(bare(name), "==", bare(value))
		if err != nil {
			return nil, err
		}
		tests = append(tests, test)
	}
	return expr.Apply(expr.OpAnd, tests...), nil
}

func (r reader) advanced(text string) (*expr.Node, error) {
	clause, err := expr.PCS.Parse(text)
	if err == nil {
		r.rewrite(clause)
	}
	return clause, err
}

var constants = map[string]float64{"pi": math.Pi, "e": math.E}

// rewrite quotes the bare words that stand for values, and gives constants and
// functions their native spelling.
func (r reader) rewrite(n *expr.Node) {
	isWord := func(n *expr.Node) bool { return n.Op == expr.OpName && !r.Has(n.Text) }
	for side, arg := range n.Args {
		if n.IsComparison() && isWord(arg) && r.Labels(n.Args[1-side]) != nil {
			arg.Op = expr.OpText
		}
		r.rewrite(arg)
	}
	if x, known := constants[n.Text]; known && isWord(n) {
		*n = *expr.Number(domain.FormatReal(x))
	}
	if n.Op == expr.OpCall && n.Text == "signum" {
		n.Text = "sign"
	}
}
