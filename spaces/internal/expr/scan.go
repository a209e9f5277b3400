package expr

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token is a leaf, or else a symbol. At the end of the text it is neither.
type token struct {
	leaf   *Node
	symbol string
}

// scan splits the first token off text.
func (d *Dialect) scan(text string) (_ token, rest string, _ error) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if text == "" {
		return token{}, "", nil
	}
	if mark := text[0]; mark == '"' || mark == '\'' || mark == '`' {
		return scanQuoted(text)
	}
	word := wordLength(text)
	switch number := numberLength(text); {
	case number > 0 && number >= word:
		return token{leaf: Number(text[:number])}, text[number:], nil
	case number > 0 && d == R && text[number:word] == "L":
		return token{leaf: Number(text[:number])}, text[word:], nil
	case word > 0 && d.infix[text[:word]].level > 0:
		return token{symbol: text[:word]}, text[word:], nil
	case word > 0:
		return token{leaf: Name(text[:word])}, text[word:], nil
	}
	for size := min(len("%in%"), len(text)); size > 1; size-- {
		if d.infix[text[:size]].level > 0 {
			return token{symbol: text[:size]}, text[size:], nil
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return token{symbol: text[:size]}, text[size:], nil
}

func scanQuoted(text string) (_ token, rest string, _ error) {
	var content strings.Builder
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '`' && text[0] == '`':
			return token{leaf: Name(content.String())}, text[i+1:], nil
		case text[i] == text[0]:
			return token{leaf: Text(content.String())}, text[i+1:], nil
		case text[i] == '\\' && i+1 < len(text):
			i++
		}
		content.WriteByte(text[i])
	}
	return token{}, "", errors.New("a quote is not closed")
}

// numberLength measures the unsigned decimal number that text starts with.
func numberLength(text string) int {
	digitsEnd := func(from int) int { return len(text) - len(strings.TrimLeft(text[from:], "0123456789")) }
	end := digitsEnd(0)
	if strings.HasPrefix(text[end:], ".") {
		end = digitsEnd(end + 1)
	}
	if end == 0 || text[:end] == "." {
		return 0
	}
	if end+1 < len(text) && (text[end] == 'e' || text[end] == 'E') {
		from := end + 1
		if text[from] == '+' || text[from] == '-' {
			from++
		}
		if digitsEnd(from) > from {
			end = digitsEnd(from)
		}
	}
	return end
}
