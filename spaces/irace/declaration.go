package irace

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// declared matches a name, a switch, a type, its scale, and the rest after "(".
var declared = lazyregexp.New(`^([^\s"]+)\s*"(.*?)"\s*(\pL+)\s*(?:,\s*(\pL+))?\s*\((.*)$`)

var comparison = lazyregexp.New(`^[(!]*[\w.]+\s*([=!<>]=|[<>]|%in%)`)

var kinds = map[string]string{"r": spec.Real, "i": spec.Integer, "c": spec.Categorical, "o": spec.Ordinal}

func (r *reader) parameter(statement string, origin spec.Origin) error {
	match := declared.FindStringSubmatch(statement)
	if match == nil && comparison.MatchString(statement) {
		return fmt.Errorf("`%s` declares no parameter: a forbidden clause goes under the heading [forbidden]", input.Excerpt(statement))
	} else if match == nil {
		return fmt.Errorf("cannot read `%s`: a parameter is written `name \"switch\" type (values) | condition`", input.Excerpt(statement))
	}
	p := spec.Parameter{Name: match[1], Switch: &match[2], Kind: kinds[strings.ToLower(match[3])], Log: match[4] != "", Origin: origin}
	var err error
	if p.Kind == "" || p.Log && !strings.EqualFold(match[4], "log") {
		err = input.Unknown("type", strings.TrimSuffix(match[3]+","+match[4], ","), []string{"r", "i", "c", "o", "r,log", "i,log"})
	} else {
		err = setDomain(&p, match[5])
	}
	if err != nil {
		return fmt.Errorf("parameter %s: %w", input.Excerpt(p.Name), err)
	}
	return r.Declare(p)
}

// setDomain reads what follows the parenthesis that opens the domain.
func setDomain(p *spec.Parameter, text string) error {
	values, rest, closed := splitDomain(text)
	condition, conditional := strings.CutPrefix(rest, "|")
	switch {
	case !closed:
		return errors.New("a quote or a parenthesis of its domain is not closed")
	case rest != "" && !conditional:
		return fmt.Errorf("unexpected `%s` after the domain; a condition starts with |", input.Excerpt(rest))
	case conditional && condition == "":
		return errors.New("no condition follows the |")
	case !p.IsNumeric():
		p.Choices = stats.Distinct(values)
	case len(values) != 2:
		return errors.New("a range is two numbers with a comma between, and decimal points")
	default:
		p.Low, p.High = spec.Bound(values[0]), spec.Bound(values[1])
	}
	p.When.Text = condition
	return nil
}

func splitDomain(text string) (values []string, rest string, closed bool) {
	depth, start := 0, 0
	for i, char := range unquoted(text) {
		if depth == 0 && (char == ',' || char == ')') {
			if value := strings.TrimSpace(text[start:i]); value != "" {
				values = append(values, unquote(value))
			}
			start = i + 1
		}
		if depth += nesting(char); depth < 0 {
			return values, strings.TrimSpace(text[start:]), true
		}
	}
	return nil, "", false
}

func unquote(value string) string {
	if n := len(value); n >= 2 && value[0] == '"' && value[n-1] == '"' {
		return value[1 : n-1]
	}
	return value
}

func nesting(char byte) int {
	switch char {
	case '(':
		return 1
	case ')':
		return -1
	}
	return 0
}

// unquoted yields the bytes of text that are outside double quotes.
func unquoted(text string) iter.Seq2[int, byte] {
	return func(yield func(int, byte) bool) {
		quoted := false
		for i := range len(text) {
			if text[i] == '"' {
				quoted = !quoted
			} else if !quoted && !yield(i, text[i]) {
				return
			}
		}
	}
}

// statements yields the lines of text without their comments, each with its
// number. As in R, a line goes on while a parenthesis is open or it ends in & or |.
func statements(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		var pieces []string
		first, depth := 0, 0
		flush := func() bool {
			statement := strings.Join(pieces, " ")
			pieces, depth = pieces[:0], 0
			return statement == "" || yield(first, statement)
		}
		for number, line := range input.Lines(text) {
			line, opened := withoutComment(line)
			if line == "" {
				continue
			}
			// A declaration never continues another, however unfinished that is.
			if len(pieces) > 0 && declared.MatchString(line) && !flush() {
				return
			}
			if len(pieces) == 0 {
				first = number
			}
			pieces, depth = append(pieces, line), depth+opened
			if depth <= 0 && strings.TrimRight(line, "&|") == line && !flush() {
				return
			}
		}
		flush()
	}
}

// withoutComment also counts the parentheses that the line leaves open.
func withoutComment(line string) (_ string, opened int) {
	for i, char := range unquoted(line) {
		if char == '#' {
			return strings.TrimSpace(line[:i]), opened
		}
		opened += nesting(char)
	}
	return line, opened
}
