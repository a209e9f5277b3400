package process

import (
	"bytes"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// A Tail keeps this many lines, and this many bytes from the start of each.
const (
	tailLines = 10
	lineBytes = 64 << 10
)

// Tail is a writer that keeps the last few lines that are not blank, in bounded
// memory. A carriage return ends a line too, as in a progress bar.
type Tail struct {
	// Keep, if set, chooses the lines that count.
	Keep func(line []byte) bool

	ring    [tailLines][]byte
	count   int
	current []byte
}

func (t *Tail) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		end := 0
		for end < len(rest) && rest[end] != '\n' && rest[end] != '\r' {
			end++
		}
		t.current = append(t.current, rest[:min(end, lineBytes-len(t.current))]...)
		if end == len(rest) {
			break
		}
		t.endLine()
		rest = rest[end+1:]
	}
	return len(data), nil
}

var colour = lazyregexp.New("\x1b\\[[0-9;?]*[A-Za-z]")

// WithoutColours takes a terminal's codes out of a program's output.
func WithoutColours(output []byte) []byte {
	if bytes.IndexByte(output, '\x1b') < 0 {
		return output
	}
	return colour.ReplaceAll(output, nil)
}

func (t *Tail) endLine() {
	if line := bytes.TrimSpace(WithoutColours(t.current)); len(line) > 0 && (t.Keep == nil || t.Keep(line)) {
		slot := &t.ring[t.count%tailLines]
		*slot = append((*slot)[:0], line...)
		t.count++
	}
	t.current = t.current[:0]
}

// Lines returns the lines kept, oldest first, trimmed and without colours. It
// is for when the writing has ended.
func (t *Tail) Lines() []string {
	t.endLine()
	var lines []string
	for i := max(t.count-tailLines, 0); i < t.count; i++ {
		lines = append(lines, string(t.ring[i%tailLines]))
	}
	return lines
}

// Quote returns the lines for a message: shortened, printable and indented
// under a title. Without lines it is empty.
func (t *Tail) Quote(title string) string {
	const longest = 200
	var text strings.Builder
	for i, line := range t.Lines() {
		if i == 0 {
			text.WriteString("\n" + title + ":")
		}
		if len(line) > longest {
			line = line[:longest] + "…"
		}
		text.WriteString("\n  " + strings.Map(printable, line))
	}
	return text.String()
}

func printable(r rune) rune {
	if r < ' ' || r == '\x7f' {
		return ' '
	}
	return r
}
