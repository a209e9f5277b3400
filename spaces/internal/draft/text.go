package draft

import (
	"fmt"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// MaxStatement is the length in bytes of the longest line that is read.
const MaxStatement = input.MiB / 2

// ErrTooLong is the error for a line past MaxStatement.
var ErrTooLong = fmt.Errorf("the line is longer than the limit of %d KiB", MaxStatement>>10)

// A title is prose. A declaration that lost its brackets shows in its type or
// in having two numbers.
var (
	prose      = lazyregexp.New(`^\pL[^\[\]{}()|"=]*$`)
	brokenLine = lazyregexp.New(`(?i)^\S+\s+(real|int|integer|categorical|ordinal|[rico])\b|\s-?\.?\d.*([\s,]|\.\.)-?\.?\d`)
)

// Statements undoes what spreadsheets and word processors do to a file, and
// blanks its first line if it is a title.
func Statements(text string) string {
	const longest = 200
	text = input.Statements(text)
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if len(first) <= longest && prose.MatchString(first) && !brokenLine.MatchString(first) {
		return strings.Replace(text, first, "", 1)
	}
	return text
}
