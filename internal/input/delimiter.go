package input

import (
	"slices"
	"strings"
)

// delimiterOf picks the delimiter that splits most of the first lines evenly.
// The comma comes late, as it may be a decimal mark, and blanks come last, as
// they may be part of a name.
func delimiterOf(text string) rune {
	lines := firstLines(text)
	best, mostEven := rune(0), (len(lines)-1)/2
	for _, delimiter := range "\t;," {
		even := evenLines(lines, func(line string) int { return strings.Count(line, string(delimiter)) })
		if even > mostEven && (delimiter != ',' || slices.ContainsFunc(lines, hasSeparatingComma)) {
			best, mostEven = delimiter, even
		}
	}
	switch {
	case best != 0:
		return best
	case evenLines(lines, func(line string) int { return len(strings.Fields(line)) - 1 }) > mostEven:
		return ' '
	}
	return ','
}

// firstLines leaves out comments, what is in quotes, and tabs that only pad.
func firstLines(text string) (lines []string) {
	const sampled = 50
	padding := strings.NewReplacer(",\t", ",", ";\t", ";")
	for _, line := range Lines(text) {
		if !IsComment(line) && !isSeparatorHint(line) {
			lines = append(lines, padding.Replace(withoutQuoted(line)))
		}
		if len(lines) == sampled {
			break
		}
	}
	return lines
}

// evenLines counts the lines that have the commonest number of delimiters above 0.
func evenLines(lines []string, delimiters func(line string) int) (most int) {
	linesByCount := map[int]int{}
	for _, line := range lines {
		if n := delimiters(line); n > 0 {
			linesByCount[n]++
			most = max(most, linesByCount[n])
		}
	}
	return most
}

// hasSeparatingComma is false if each comma is inside a number set off by blanks.
func hasSeparatingComma(line string) bool {
	for field := range strings.FieldsSeq(line) {
		if strings.Contains(field, ",") && (field == line || !looksNumeric(field) || strings.Trim(field, ",") != field) {
			return true
		}
	}
	return false
}

// isSeparatorHint recognises the first line that some exports add for Excel.
func isSeparatorHint(line string) bool { return len(line) <= 5 && strings.HasPrefix(line, "sep=") }

// withoutQuoted leaves a pair of quotes for each quoted stretch.
func withoutQuoted(line string) string {
	var kept strings.Builder
	quoted := false
	for piece := range strings.SplitSeq(line, `"`) {
		if quoted {
			piece = `""`
		}
		kept.WriteString(piece)
		quoted = !quoted
	}
	return kept.String()
}
