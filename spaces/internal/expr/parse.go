package expr

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// The limits of one expression.
const (
	maxNesting = 100
	maxTokens  = 100_000
)

// Parse reads an expression.
func (d *Dialect) Parse(text string) (*Node, error) {
	p := parser{dialect: d, rest: text}
	p.advance()
	node := p.expression(0)
	if p.next != (token{}) {
		p.expected("an operator")
	}
	if p.err != nil {
		return nil, fmt.Errorf("in `%s`: %w", input.Excerpt(strings.TrimSpace(text)), p.err)
	}
	return node, nil
}

// A parser sees only the end of the text after its first error.
type parser struct {
	dialect         *Dialect
	next            token
	rest            string
	nesting, tokens int
	err             error
}

func (p *parser) advance() {
	var err error
	if p.next, p.rest, err = p.dialect.scan(p.rest); err != nil {
		p.fail(err)
	}
	if p.tokens++; p.tokens > maxTokens {
		p.fail(fmt.Errorf("more words and symbols than the limit of %d", maxTokens))
	}
}

func (p *parser) fail(err error) { p.err, p.next, p.rest = cmp.Or(p.err, err), token{}, "" }

func (p *parser) expected(what string) {
	switch {
	case p.next.leaf != nil:
		p.fail(fmt.Errorf("expected %s before %s", what, input.Excerpt(p.next.leaf.String())))
	case p.next.symbol == "=":
		p.fail(fmt.Errorf(`expected %s, found "=" (equality is written ==)`, what))
	case p.next.symbol != "":
		p.fail(fmt.Errorf("expected %s, found %q", what, p.next.symbol))
	default:
		p.fail(fmt.Errorf("expected %s at the end", what))
	}
}

func (p *parser) accept(symbol string) bool {
	if p.next.symbol != symbol {
		return false
	}
	p.advance()
	return true
}

func (p *parser) require(symbol string) {
	if !p.accept(symbol) {
		p.expected(`"` + symbol + `"`)
	}
}

// expression reads operators that bind more tightly than level.
func (p *parser) expression(level int) *Node {
	defer func() { p.nesting-- }()
	if p.nesting++; p.nesting > maxNesting {
		p.fail(fmt.Errorf("nested deeper than the limit of %d", maxNesting))
	}
	left := p.operand()
	for next := p.dialect.infix[p.next.symbol]; next.level > level; next = p.dialect.infix[p.next.symbol] {
		p.advance()
		switch {
		case next.op == OpIn:
			p.require("{")
			left = Apply(OpIn, append([]*Node{left}, p.list("}")...)...)
		case next.op == "^":
			left = Apply("^", left, p.expression(next.level-1))
		case next.op == left.Op && next.level <= levelAnd:
			left.Args = append(left.Args, p.expression(next.level))
		default:
			left = Apply(next.op, left, p.expression(next.level))
		}
		if left.IsComparison() && next.level == levelCompare && p.dialect.infix[p.next.symbol].level == levelCompare {
			p.fail(fmt.Errorf("comparisons cannot be chained: join them with %s", OpAnd))
		}
	}
	return left
}

func (p *parser) operand() *Node {
	switch leaf := p.next.leaf; {
	case leaf != nil:
		p.advance()
		if leaf.Op == OpName && p.accept("(") {
			return Call(leaf.Text, p.list(")")...)
		}
		return leaf
	case p.accept("("):
		defer p.require(")")
		return p.expression(0)
	case p.accept("!"):
		return Apply(OpNot, p.expression(p.dialect.notLevel))
	case p.accept("+"):
		return p.expression(levelNegate)
	case p.accept("-"):
		operand := p.expression(levelNegate)
		if operand.Op == OpNumber && operand.Text[0] != '-' {
			return Number("-" + operand.Text)
		}
		return Apply(OpNegate, operand)
	}
	p.expected("a name or a value")
	return Number("0")
}

func (p *parser) list(end string) (items []*Node) {
	if p.accept(end) {
		return nil
	}
	for more := true; more; more = p.accept(",") {
		items = append(items, p.expression(0))
	}
	p.require(end)
	return items
}
