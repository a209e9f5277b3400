package scenario

import (
	"cmp"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// statement is one statement of R, cut into tokens.
type statement struct {
	line   int
	tokens []string
	groups int // outermost pairs of brackets
}

var rToken = lazyregexp.New(`^(?s:[^\S\n]+|#[^\n]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|` +
	`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?L?|[\pL.][\pL\d._]*(?:::[\pL.][\pL\d._]*)?|<<?-|.)`)

var (
	lineEnd     = lazyregexp.New(`^[ \t]*[#\n]`)
	elseFollows = lazyregexp.New(`^[ \t]*else\b`)
)

// statements cuts R into statements. A line end closes one unless a bracket is
// open or an operator or a function's head waits for more.
func statements(path, text string) (all []statement, err error) {
	var current statement
	line, depth, spanning := 1, 0, 0 // spanning is where text in quotes first passed a line end
	for text += "\n"; text != ""; {
		token := rToken.FindString(text)
		text = text[len(token):]
		switch {
		case token == `"` || token == "'":
			return nil, input.At(path, cmp.Or(spanning, line), "the quote is never closed")
		case isAssignment(token) && depth == 0 && len(current.tokens) > 2 && current.line < line && !current.isFunction():
			// R would give this key the next one's value.
			return nil, input.At(path, current.line, "%q: the value is missing or unfinished", input.Excerpt(current.tokens[0]))
		case token == "," && depth == 0 && !current.isFunction() && lineEnd.MatchString(text): // left from a list in R
		case (token == "\n" || token == ";") && depth <= 0 && current.complete() && !elseFollows.MatchString(text):
			all, current, depth = append(all, current), statement{}, 0
		case strings.TrimSpace(token) == "" || token[0] == '#' || token == ";" && current.tokens == nil:
		default:
			if current.tokens == nil {
				current.line = line
			}
			current.tokens = append(current.tokens, token)
			if depth += nesting[token]; depth == 0 && nesting[token] < 0 {
				current.groups++
			}
		}
		if len(token) > 1 && strings.Contains(token, "\n") {
			spanning = cmp.Or(spanning, line)
		}
		line += strings.Count(token, "\n")
	}
	if current.tokens != nil {
		return nil, input.At(path, current.line, "%q: the value is missing, or a bracket is never closed", input.Excerpt(current.tokens[0]))
	}
	return all, nil
}

var nesting = map[string]int{"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}

func (s statement) complete() bool {
	if len(s.tokens) == 0 {
		return false
	}
	last := s.tokens[len(s.tokens)-1]
	if isAssignment(last) || strings.Contains("+-*/^,:", last) {
		return false
	}
	onlyHead := s.groups == 1 && last == ")" && s.isFunction()
	return !onlyHead
}

func (s statement) isFunction() bool {
	return len(s.tokens) > 2 && (s.tokens[2] == "function" || s.tokens[2] == `\`)
}

func isAssignment(token string) bool { return token == "=" || token == "<-" || token == "<<-" }
