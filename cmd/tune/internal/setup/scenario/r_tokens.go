package scenario

import (
	"regexp"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// statement is one statement of R, cut into tokens.
type statement struct {
	line   int
	tokens []string
	groups int // outermost pairs of brackets
}

var rToken = regexp.MustCompile(`^(?s:[^\S\n]+|#[^\n]*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|` +
	`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?L?|[\pL.][\pL\d._]*(?:::[\pL.][\pL\d._]*)?|<<?-|.)`)

// statements cuts R into statements. A line end closes one unless a bracket is
// open or an operator or a function's head waits for more.
func statements(path, text string) (all []statement, err error) {
	var current statement
	line, depth := 1, 0
	for text += "\n"; text != ""; {
		token := rToken.FindString(text)
		text = text[len(token):]
		switch {
		case token == `"` || token == "'":
			return nil, input.At(path, line, "the quote is never closed")
		case (token == "\n" || token == ";") && depth <= 0 && current.complete():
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
	if isAssignment(last) || strings.Contains("+-*/^,", last) {
		return false
	}
	onlyHead := s.groups == 1 && last == ")" && len(s.tokens) > 2 && s.tokens[2] == "function"
	return !onlyHead
}

func isAssignment(token string) bool { return token == "=" || token == "<-" || token == "<<-" }
