// Package expr is the one expression language behind conditions, dependent
// bounds and forbidden combinations. Each file format parses its own dialect
// into a Node and rewrites it to mean the same in the native dialect, which is
// the only one that is stored and evaluated.
package expr

import (
	"cmp"
	"strings"
	"unicode"
)

// Node is an expression. Op is one of the constants below, or a binary
// operator as the native dialect spells it.
type Node struct {
	Op   string
	Text string // of a leaf, or the name of the function called
	Args []*Node
}

// The operations that are not plain binary operators.
const (
	OpName   = "name"
	OpNumber = "number"
	OpText   = "text"
	OpCall   = "call"
	OpNegate = "negate"
	OpNot    = "!"
	OpAnd    = "&&" // of any number of operands
	OpOr     = "||" // of any number of operands
	OpIn     = "in" // the left operand, then the members
)

// Name refers to a parameter.
func Name(name string) *Node { return &Node{Op: OpName, Text: name} }

// Number is a numeric literal, kept as text so that large integers stay exact.
func Number(text string) *Node { return &Node{Op: OpNumber, Text: text} }

// Text is a quoted literal.
func Text(text string) *Node { return &Node{Op: OpText, Text: text} }

// Call applies a function.
func Call(name string, args ...*Node) *Node { return &Node{Op: OpCall, Text: name, Args: args} }

// Apply applies an operator. A conjunction or disjunction of one is that one.
func Apply(op string, args ...*Node) *Node {
	if (op == OpAnd || op == OpOr) && len(args) == 1 {
		return args[0]
	}
	return &Node{Op: op, Args: args}
}

// IsComparison reports whether n is one of == != < <= > >=.
func (n *Node) IsComparison() bool { return outcomes[n.Op] != 0 }

// Size counts the names, values and operators in n.
func (n *Node) Size() int {
	size := 1
	for _, arg := range n.Args {
		size += arg.Size()
	}
	return size
}

// String writes n in the native dialect.
func (n *Node) String() string {
	var out strings.Builder
	n.write(&out, 0)
	return out.String()
}

// write adds parentheses if n binds less tightly than its place needs.
func (n *Node) write(out *strings.Builder, needed int) {
	level := n.level()
	if level < needed {
		out.WriteByte('(')
		defer out.WriteByte(')')
	}
	switch n.Op {
	case OpNumber:
		out.WriteString(n.Text)
	case OpText:
		out.WriteString(quote(n.Text, `"`))
	case OpName:
		out.WriteString(quoteName(n.Text))
	case OpCall:
		writeList(out, n.Text+"(", n.Args, ")")
	case OpIn:
		n.Args[0].write(out, level+1)
		writeList(out, " in {", n.Args[1:], "}")
	case OpNot, OpNegate:
		out.WriteString(strings.Replace(n.Op, OpNegate, "-", 1))
		n.Args[0].write(out, level)
	default:
		n.writeInfix(out, level)
	}
}

func (n *Node) writeInfix(out *strings.Builder, level int) {
	first, rest := level, level+1
	switch {
	case n.Op == "^":
		first, rest = rest, first
	case n.Op == OpAnd, n.Op == OpOr:
		rest = level
	case n.IsComparison():
		first = rest
	}
	n.Args[0].write(out, first)
	for _, arg := range n.Args[1:] {
		out.WriteString(" " + n.Op + " ")
		arg.write(out, rest)
	}
}

func (n *Node) level() int {
	if n.Op == OpNot || n.Op == OpNegate || n.Op == OpNumber && strings.HasPrefix(n.Text, "-") {
		return levelNegate
	}
	return cmp.Or(Native.infix[n.Op].level, levelAtom)
}

func writeList(out *strings.Builder, open string, items []*Node, end string) {
	out.WriteString(open)
	for i, item := range items {
		if i > 0 {
			out.WriteString(", ")
		}
		item.write(out, 0)
	}
	out.WriteString(end)
}

func quote(text, mark string) string {
	return mark + strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), mark, `\`+mark) + mark
}

func quoteName(name string) string {
	if name == "" || name == OpIn || wordLength(name) < len(name) || numberLength(name) > 0 {
		return quote(name, "`")
	}
	return name
}

func wordLength(text string) int {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.' }
	return len(text) - len(strings.TrimLeftFunc(text, inWord))
}
