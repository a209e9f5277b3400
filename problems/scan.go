package problems

import (
	"errors"
	"strconv"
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
}

// row is a line that starts with numbers.
type row struct {
	line       int
	start, end int    // its numbers are numbers[start:end]
	before     string // the line of prose just above it, if any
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
	text = unlabel(text)
	var before string
	for number, line := range input.Lines(text) {
		start := len(s.numbers)
		switch rest := s.scanLine(line, decimals); {
		case len(s.numbers) > start:
			s.rows = append(s.rows, row{number, start, len(s.numbers), before, rest})
			before = ""
		case rest != "" && !isComment(line):
			s.prose++
			before = line
		}
		if len(s.numbers) > maxNumbers || len(s.rows) > maxLines {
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

// scanLine takes the leading numbers of a line and returns the remainder.
func (s *sheet) scanLine(line string, decimals bool) (rest string) {
	decimalComma := decimals && hasDecimalCommas(line)
	separates := func(r rune) bool {
		return r == ';' || r == '"' || r == ',' && !decimalComma || unicode.IsSpace(r)
	}
	for len(s.numbers) <= maxNumbers {
		if line = strings.TrimLeftFunc(line, separates); line == "" || isComment(line) {
			break
		}
		end := strings.IndexFunc(line, separates)
		if end < 0 {
			end = len(line)
		}
		value, ok := parseNumber(line[:end])
		if !ok {
			return line
		}
		s.numbers = append(s.numbers, value)
		line = line[end:]
	}
	return ""
}

// hasDecimalCommas tells "3 1 0,25" and "3;1;0,25" from "3,1,0.25" and "3, 1".
func hasDecimalCommas(line string) bool {
	return strings.ContainsAny(line, " \t;") && strings.Contains(line, ",") &&
		!strings.Contains(line, ", ") && !strings.Contains(line, ".")
}

func isComment(text string) bool {
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "%") || strings.HasPrefix(text, "//")
}

// parseNumber reads a finite decimal number. Leading zeros are decimal.
func parseNumber(word string) (float64, bool) {
	word = strings.Replace(strings.Replace(word, ",", ".", 1), "−", "-", 1)
	if strings.Trim(word, "0123456789+-.eE") != "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(word, 64)
	return value, err == nil
}
