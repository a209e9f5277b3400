package input

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// fromCodePage reads the bytes that are not UTF-8 as Windows-1252. Western words
// never have many of them in a row: those are from a code page that cannot be
// told, and are refused unless they are in a # comment.
func fromCodePage(text string) (string, error) {
	const mostInARow = 4
	var out strings.Builder
	line, inARow, inComment := 1, 0, false
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == utf8.RuneError && size == 1:
			if r = charmap.Windows1252.DecodeByte(text[0]); r != '\u00a0' {
				inARow++
			}
		case r == '\n':
			line, inARow, inComment = line+1, 0, false
		case r < utf8.RuneSelf:
			inARow, inComment = 0, inComment || r == '#'
		}
		if inARow > mostInARow && !inComment {
			return "", At("", line, "the text is in an unknown code page; save the file as UTF-8")
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String(), nil
}
