package expr

import "cmp"

// Dialect is a syntax: which operators exist, and how tightly they bind.
type Dialect struct {
	infix    map[string]operator
	notLevel int
}

type operator struct {
	op    string
	level int
}

// From loosest to tightest.
const (
	levelOr = iota + 1
	levelAnd
	levelLooseNot
	levelEqual
	levelCompare
	levelSum
	levelProduct
	levelSpecial
	levelSequence
	levelNegate
	levelPower
	levelAtom
)

var (
	// Native is the syntax that users of the library write and studies store.
	Native = dialect(levelNegate, map[string]operator{
		"%": {"%", levelProduct}, "in": {OpIn, levelCompare},
	})
	// PCS is the syntax of SMAC's advanced forbidden clauses.
	PCS = dialect(levelNegate, map[string]operator{
		"%": {"%", levelProduct}, "==": {"==", levelEqual}, "!=": {"!=", levelEqual},
	})
	// R is the part of R that irace's files use. The operators that Native
	// lacks keep R's spelling, and must be rewritten.
	R = dialect(levelLooseNot, map[string]operator{
		"|": {OpOr, levelOr}, "&": {OpAnd, levelAnd}, ":": {":", levelSequence}, "**": {"^", levelPower},
		"%in%": {"%in%", levelSpecial}, "%%": {"%%", levelSpecial}, "%/%": {"%/%", levelSpecial},
	})
)

func dialect(notLevel int, own map[string]operator) *Dialect {
	for op, level := range map[string]int{
		OpOr: levelOr, OpAnd: levelAnd,
		"==": levelCompare, "!=": levelCompare, "<": levelCompare, "<=": levelCompare, ">": levelCompare, ">=": levelCompare,
		"+": levelSum, "-": levelSum, "*": levelProduct, "/": levelProduct, "^": levelPower,
	} {
		own[op] = cmp.Or(own[op], operator{op, level})
	}
	return &Dialect{infix: own, notLevel: notLevel}
}
