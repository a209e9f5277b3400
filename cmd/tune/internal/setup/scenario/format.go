package scenario

import (
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

var (
	firstWord = lazyregexp.New(`^-*([\w.-]*[\w.])`)
	// onlyR matches a line that SMAC would not have.
	onlyR       = lazyregexp.New(`^[\w.]+\s*(<<?-|=\s*(function\s*|\\)\()`)
	assigns     = lazyregexp.New(`^"?[\w.-]+\s*(=|<-)`)
	noStatement = lazyregexp.New(`^("#|[,;]{2,}$|;$)`)
	quotes      = lazyregexp.New(`^[\w.]+\s*=\s*["']`)
)

// understand reads the keys of a scenario in either format.
func (r *reader) understand(path, text string) error {
	if strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"n_trials"`) {
		return input.At(path, 0, "SMAC3's scenario.json names no program: use --space configspace.json --protocol smac3 --target SCRIPT instead")
	}
	text = asTyped(text)
	r.keys = keys{path: path, byName: map[string]entry{}}
	switch forIrace, forSMAC, shared := countKeys(text); {
	case forSMAC > forIrace:
	case forIrace > 0, r.HasIraceFlags(), shared > 0 && hasLine(text, quotes):
		return r.readIrace(text)
	case shared == 0:
		return input.At(path, 0, "not a scenario: it has none of irace's keys (such as parameterFile) or SMAC's (such as algo); a file of parameters goes after --space")
	}
	if err := r.RefuseIraceFlags(); err != nil {
		return err
	}
	return r.readSMAC(text)
}

// asTyped undoes what a spreadsheet or a word processor does to the lines with
// keys. Another line in quotes may be an element of a list in R.
func asTyped(text string) string {
	lines := strings.Split(input.StraightQuotes(text), "\n")
	for i, line := range lines {
		key := fold(firstWord.FindString(strings.TrimPrefix(line, `"`)))
		if isKey := iraceKeys()[key] != "" || smacKeys()[key] != ""; isKey && assigns.MatchString(line) || noStatement.MatchString(line) {
			lines[i] = input.Statements(line)
		}
	}
	return strings.Join(lines, "\n")
}

// countKeys counts the lines that only one of the formats has, and those that
// either may have. The body of an R function does not count.
func countKeys(text string) (forIrace, forSMAC, shared int) {
	depth := 0
	for _, line := range input.Lines(text) {
		key := fold(firstWord.FindString(line))
		_, isIrace := iraceKeys()[key]
		meaning, isSMAC := smacKeys()[key]
		switch {
		case line[0] == '#':
			continue
		case depth > 0:
		case isIrace && !isSMAC, onlyR.MatchString(line):
			forIrace++
		case isSMAC && !isIrace && !isIgnored(meaning):
			forSMAC++
		case isSMAC && strings.Contains(line, "="):
			shared++
		}
		depth = max(depth+strings.Count(line, "{")-strings.Count(line, "}"), 0)
	}
	return forIrace, forSMAC, shared
}

func hasLine(text string, pattern lazyregexp.Regexp) bool {
	for _, line := range input.Lines(text) {
		if pattern.MatchString(line) {
			return true
		}
	}
	return false
}

var title = lazyregexp.New(`^\pL[^=(){}<]*$`)

// withoutTitle blanks a first line of prose that begins with no key.
func withoutTitle(text string, table map[string]string) string {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if _, isKey := table[fold(firstWord.FindString(first))]; !isKey && title.MatchString(first) {
		return strings.Replace(text, first, "", 1)
	}
	return text
}
