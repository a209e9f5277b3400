package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// Limits on one value in R.
const (
	maxNesting    = 50
	maxValueBytes = 256 << 10
)

var (
	errFunction    = errors.New("an R function is not supported, since tune runs no R")
	errTooMuchText = fmt.Errorf("makes more than the limit of %d KiB of text", maxValueBytes>>10)
)

// evaluator works out the little R that scenarios use for their values:
// constants, earlier variables, arithmetic and a few functions that join text.
// Every value is a list of texts.
type evaluator struct {
	dir       string // the scenario's folder
	variables map[string]entry
	made      int // bytes of text in all values so far

	tokens []string
	depth  int
	err    error
}

func (e *evaluator) evaluate(tokens []string) ([]string, error) {
	e.tokens, e.err = tokens, nil
	values := e.binary(0)
	if len(e.tokens) > 0 {
		e.unexpected()
	}
	if e.err != nil {
		return nil, e.err
	}
	return slices.DeleteFunc(slices.Clone(values), func(value string) bool { return value == "" }), nil
}

func (e *evaluator) fail(err error) { e.err, e.tokens = cmp.Or(e.err, err), nil }

func (e *evaluator) unexpected() {
	e.fail(fmt.Errorf("cannot read the value at %q: write a number, or text in straight quotes", input.Excerpt(strings.Join(e.tokens, ""))))
}

func (e *evaluator) accept(token string) bool {
	found := len(e.tokens) > 0 && e.tokens[0] == token
	if found {
		e.tokens = e.tokens[1:]
	}
	return found
}

var operators = map[string]struct {
	binding int
	apply   func(a, b float64) float64
}{
	"+": {1, func(a, b float64) float64 { return a + b }},
	"-": {1, func(a, b float64) float64 { return a - b }},
	"*": {2, func(a, b float64) float64 { return a * b }},
	"/": {2, func(a, b float64) float64 { return a / b }},
	":": {3, nil}, // makes a sequence
	"^": {4, math.Pow},
}

// binary reads operands joined by operators that bind more tightly than above.
func (e *evaluator) binary(above int) []string {
	if e.depth++; e.depth > maxNesting {
		e.fail(fmt.Errorf("nested more than %d deep", maxNesting))
	}
	defer func() { e.depth-- }()
	left := e.operand()
	for len(e.tokens) > 0 && operators[e.tokens[0]].binding > above {
		operator := operators[e.tokens[0]]
		e.tokens = e.tokens[1:]
		right := e.binary(min(operator.binding, 3)) // ^ groups from the right
		if operator.apply == nil {
			left = e.sequence(left, right, nil)
		} else {
			left = numeral(operator.apply(e.number(left), e.number(right)))
		}
	}
	return left
}

func (e *evaluator) number(values []string) float64 {
	x, err := strconv.ParseFloat(strings.Join(values, " "), 64)
	if err != nil {
		e.fail(errors.New("arithmetic on something that is not one number"))
	}
	return x
}

func numeral(x float64) []string { return []string{strconv.FormatFloat(x, 'f', -1, 64)} }

var (
	constants = map[string][]string{"TRUE": {"1"}, "T": {"1"}, "FALSE": {"0"}, "F": {"0"}, "Inf": {"Inf"}, "NULL": nil, "NA": nil}
	escapes   = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\'`, `'`, `\t`, "\t", `\n`, "\n")
	rName     = lazyregexp.New(`^[\pL.]`)
)

func (e *evaluator) operand() (values []string) {
	switch {
	case e.accept("-"):
		return numeral(-e.number(e.binary(3)))
	case e.accept(`\`):
		e.fail(errFunction)
	case e.accept("("):
		if values = e.binary(0); e.accept(")") {
			return values
		}
	case len(e.tokens) > 0:
		token := e.tokens[0]
		if x, err := strconv.ParseFloat(strings.TrimSuffix(token, "L"), 64); err == nil {
			e.accept(token)
			return numeral(x)
		} else if token[0] == '"' || token[0] == '\'' {
			e.accept(token)
			return []string{escapes.Replace(token[1 : len(token)-1])}
		} else if rName.MatchString(token) {
			e.accept(token)
			return e.named(token)
		}
	}
	e.unexpected()
	return nil
}

func (e *evaluator) named(name string) []string {
	if name == "function" {
		e.fail(errFunction)
	} else if e.accept("(") {
		return e.call(name)
	} else if variable, ok := e.variables[name]; ok {
		if variable.problem != nil {
			e.fail(variable.problem)
		}
		return e.counted(variable.values)
	} else if values, ok := constants[name]; ok {
		return values
	}
	e.fail(fmt.Errorf("%s is not a variable of this file: put text in quotes", input.Excerpt(name)))
	return nil
}

// counted keeps variables that double each other from filling the memory.
func (e *evaluator) counted(values []string) []string {
	size := len(values)
	for _, value := range values {
		size += len(value)
	}
	if e.made += size; size > maxValueBytes || e.made > 16*maxValueBytes {
		e.fail(errTooMuchText)
		return nil
	}
	return values
}
