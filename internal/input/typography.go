package input

import (
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// curlyQuoted matches a value in curly quotes, with the character before it. It
// matches text in straight quotes too, so as to pass over it.
var curlyQuoted = lazyregexp.New(`(?m)"(?:[^"\\\n]|\\.)*"|(?:^|[\s,;:=|({\[])(?:[“”„][^“”"\n]*[“”]|[‘’‚][^‘’'\n]*[‘’])`)

var straight = strings.NewReplacer("“", `"`, "”", `"`, "„", `"`)

// StraightQuotes undoes what word processors do to the quotes round a value.
// Apostrophes stay, and so does all that is in straight quotes.
func StraightQuotes(text string) string {
	if !strings.ContainsAny(text, "“”‘’") {
		return text
	}
	return curlyQuoted.ReplaceAllStringFunc(text, func(match string) string {
		switch {
		case match[0] == '"':
			return match
		case strings.HasSuffix(match, "”"), strings.HasSuffix(match, "“"):
			return straight.Replace(match)
		}
		return strings.NewReplacer("‘", "'", "’", "'", "‚", "'").Replace(match)
	})
}

var (
	oneCell    = lazyregexp.New(`(?m)^"(?:[^"\n]|"")*\s(?:[^"\n]|"")*"[,;\t]*$`)
	emptyCells = lazyregexp.New(`(?m)(?:;+|,,+|^,)$`)
)

// Statements gives back the lines of a file of statements that has been through
// a spreadsheet or a word processor: without the quotes round a whole line, the
// empty cells after it, curly quotes or typeset minus signs.
func Statements(text string) string {
	text = oneCell.ReplaceAllStringFunc(text, func(line string) string {
		return strings.ReplaceAll(line[1:strings.LastIndexByte(line, '"')], `""`, `"`)
	})
	return StraightQuotes(strings.ReplaceAll(emptyCells.ReplaceAllString(text, ""), "−", "-"))
}
