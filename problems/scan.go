package problems

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/aeatune/aeatune/internal/input"
)

// Limits on an instance file.
const (
	maxFileSize = 64 * input.MiB
	maxNumbers  = 1 << 24
	maxLines    = 1 << 20
)

// ErrNoInstance is the cause when a file is prose or a list of names, and not
// even a damaged instance.
var ErrNoInstance = errors.New("holds no instance")

// sheet is an instance file seen as numbers, with the lines of prose between
// them. Every layout is a header of sizes and then a known count of numbers, so
// readers take numbers in order and use the ends of lines only as checks.
type sheet struct {
	path    string
	numbers []float64
	rows    []row
	prose   int // how many lines hold no numbers
	frame   input.Frame
	// mistyped holds the lines that would be rows, but for their first word.
	mistyped []row
	taken    int // the line of the last row taken
}

// row is a line that starts with numbers.
type row struct {
	line       int
	start, end int    // its numbers are numbers[start:end]
	before     string // the line of prose just above it, if any
	beforeLine int
	rest       string // what follows its numbers, from the first word on
}

func (r row) width() int { return r.end - r.start }

// scan splits text into numbers. Blanks, semicolons and commas separate them,
// but where decimals is set, a comma within a number is its decimal mark.
func scan(path, text string, decimals bool) (*sheet, error) {
	words := countWords(text)
	if words > maxNumbers {
		return nil, input.At(path, 0, "more than the limit of %d numbers", maxNumbers)
	}
	s := &sheet{path: path, numbers: make([]float64, 0, words)}
	text, s.frame = input.Unframe(input.StraightQuotes(text))
	text = unlabel(text)
	before, beforeLine := "", 0
	for number, line := range input.Lines(text) {
		start := len(s.numbers)
		switch rest := s.scanLine(line, decimals); {
		case len(s.numbers) > start:
			s.rows = append(s.rows, row{number, start, len(s.numbers), before, beforeLine, rest})
			before = ""
		case rest != "" && !isComment(line):
			s.prose++
			before, beforeLine = line, number
			if isMistyped(line) {
				s.mistyped = append(s.mistyped, row{line: number, rest: rest})
			}
		}
		if len(s.numbers) > maxNumbers || len(s.rows)+len(s.mistyped) > maxLines {
			return nil, input.At(path, number, "more than the limit of %d numbers or %d lines", maxNumbers, maxLines)
		}
	}
	switch {
	case len(s.numbers) == 0 && strings.TrimSpace(text) == "":
		return nil, input.At(path, 0, "the file is empty")
	case len(s.numbers) <= s.prose:
		return nil, input.At(path, 0, "%w: it is text, not a table of numbers", ErrNoInstance)
	}
	return s, nil
}

// isMistyped reports whether one word is followed by numbers only.
func isMistyped(line string) bool {
	words := strings.FieldsFunc(input.Excerpt(line), isSeparator)
	isWord := func(word string) bool {
		_, ok := parseNumber(strings.TrimRight(word, "…"))
		return !ok && word != "…"
	}
	return len(words) > 2 && !slices.ContainsFunc(words[1:], isWord)
}

func isSeparator(r rune) bool { return r == ';' || r == '"' || r == ',' || unicode.IsSpace(r) }

// countWords tells how many numbers to expect, before any is stored.
func countWords(text string) (words int) {
	inWord := false
	for i := range len(text) {
		if !inWord && text[i] > ' ' {
			words++
		}
		inWord = text[i] > ' '
	}
	return words
}
