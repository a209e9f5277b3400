package command

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/target"
)

// costPattern returns nil if the spec has none.
func (s Spec) costPattern() (*regexp.Regexp, error) {
	if s.CostPattern == "" {
		return nil, nil
	}
	switch pattern, err := regexp.Compile(s.CostPattern); {
	case err != nil:
		return nil, input.Errorf("--cost-pattern: %w", err)
	case pattern.NumSubexp() == 0:
		return nil, input.Errorf(`--cost-pattern needs parentheses round the cost, as in 'loss (\S+)'`)
	case s.Time:
		return nil, input.Errorf("--cost-pattern reads a printed cost, and --objective time reads none: give one of the two")
	case s.Protocol != Plain && s.Protocol != Irace:
		return nil, input.Errorf("--cost-pattern is for a plain command or an irace runner; the protocol %s has an answer of its own", s.Protocol)
	}
	return regexp.Compile("(?m)" + s.CostPattern)
}

// Output is searched in windows that overlap by the length of the longest match.
const (
	searchWindow = 1 << 20
	longestMatch = 64 << 10
)

// lastMatch is a writer that keeps the last match of a pattern, in bounded memory.
type lastMatch struct {
	pattern *regexp.Regexp // nil to find nothing
	window  []byte
	found   []string // the match and its groups
}

func (m *lastMatch) Write(data []byte) (int, error) {
	if m.pattern == nil {
		return len(data), nil
	}
	if m.window = append(m.window, data...); len(m.window) >= searchWindow {
		end := lineStart(m.window, len(m.window))
		m.search(m.window[:end])
		m.window = append(m.window[:0], m.window[lineStart(m.window, end-longestMatch):]...)
	}
	return len(data), nil
}

// lineStart goes back from at to the start of its line, unless that is far.
func lineStart(text []byte, at int) int {
	from := max(at-longestMatch, 0)
	if i := bytes.LastIndexAny(text[from:at], "\r\n"); i >= 0 {
		return from + i + 1
	}
	return at
}

var plainOutput = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2212", "-")

func (m *lastMatch) search(output []byte) {
	text := plainOutput.Replace(string(process.WithoutColours(output)))
	if all := m.pattern.FindAllStringSubmatch(text, -1); all != nil {
		m.found = all[len(all)-1]
	}
}

// result is for when the writing has ended.
func (m *lastMatch) result(names []string) target.Result {
	if m.search(m.window); m.found == nil {
		return failure(target.NoCost, "nothing on stdout matches the cost pattern")
	}
	if len(names) > 0 {
		return inOrder(m.found[1:], names)
	}
	cost, ok := parseNumber(m.found[1])
	if !ok {
		return failure(target.NoCost, "what the cost pattern's first group matches is not a number")
	}
	return target.Result{Cost: cost, Line: shortLine(m.found[0])}
}

// shortLine makes output fit for Result.Line.
func shortLine(text string) string {
	const longest = 200
	if text = strings.TrimSpace(text); len(text) > longest {
		text = text[:longest] + "…"
	}
	return strings.Clone(strings.ToValidUTF8(text, ""))
}
