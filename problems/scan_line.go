package problems

import (
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// scanLine takes the leading numbers of a line and returns the remainder.
func (s *sheet) scanLine(line string, decimals bool) (rest string) {
	decimalComma := decimals && hasDecimalCommas(line) || strings.Contains(line, ";") && isDecimalRow(line)
	separates := func(r rune) bool { return isSeparator(r) && (r != ',' || !decimalComma) }
	if strings.Contains(line, `"`) {
		line = quotedDecimal.ReplaceAllStringFunc(line, func(cell string) string {
			if !decimals && thousands.MatchString(cell) {
				return strings.ReplaceAll(cell, ",", "")
			}
			return strings.Replace(cell, ",", ".", 1)
		})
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

// A comma in a quoted cell separates no numbers. Where those are whole, it may
// separate thousands.
var (
	quotedDecimal = lazyregexp.New(`"[-+]?(\d+,\d+([eE][-+]?\d+)?|\d{1,3}(,\d{3})+)"`)
	thousands     = lazyregexp.New(`^"[-+]?[1-9]\d{0,2}(,\d{3})+"$`)
)

// isDecimalRow recognises "8;1,5" and "8,0;3,0", where pairs "0,8;1,5" and
// thousands "1,000;5" are something else.
func isDecimalRow(line string) bool {
	cells := strings.Split(strings.Trim(line, "; "), ";")
	return !slices.ContainsFunc(cells, func(cell string) bool { return !decimalCell.MatchString(cell) }) &&
		(strings.Count(line, ",") < len(cells) || strings.Count(line, ",0") == len(cells) && len(cells) > 1)
}

var decimalCell = lazyregexp.New(`^ *-?\d+(,\d\d?)? *$`)

// hasDecimalCommas tells "3 1 0,25" and "3;1;0,25" from "3,1,0.25" and "3, 1".
func hasDecimalCommas(line string) bool {
	return strings.ContainsAny(line, " \t;") && !strings.Contains(line, `",`) && !strings.Contains(line, `,"`) && strings.Contains(line, ",") &&
		!strings.Contains(line, ", ") && !strings.Contains(line, ".")
}

func isComment(text string) bool {
	return input.IsComment(text) || strings.HasPrefix(text, "%") || strings.HasPrefix(text, "//")
}

// parseNumber reads a finite decimal number. Leading zeros are decimal.
func parseNumber(word string) (float64, bool) {
	if !isPlainNumeral(word) {
		if word = strings.Replace(strings.Replace(word, ",", ".", 1), "−", "-", 1); !isPlainNumeral(word) {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(word, 64)
	return value, err == nil
}

// isPlainNumeral rules out what else ParseFloat would take, such as "inf" and "0x1p4".
func isPlainNumeral(word string) bool {
	for _, c := range []byte(word) {
		if (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return false
		}
	}
	return true
}
