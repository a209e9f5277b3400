package problems

import (
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// tsplibFile is a file in TSPLIB's format, cut into its entries.
type tsplibFile struct {
	path    string
	entries map[string]*entry // by keyword
}

// entry is a keyword with its value, or a section with its numbers.
type entry struct {
	line  int
	value string
	*sheet
}

// keyword matches the keywords that TSPLIB defines. Copies put a colon, blanks,
// or a spreadsheet's separators between one and its value.
var keyword = lazyregexp.New(`(?i)^"?(NAME|COMMENT|TYPE|DIMENSION|CAPACITY|EDGE_WEIGHT_(?:TYPE|FORMAT)|EDGE_DATA_FORMAT|` +
	`NODE_COORD_TYPE|DISPLAY_DATA_TYPE|[A-Z_]+_SECTION|EOF)\b[\s:=,;"]*(.*?)[\s,;"]*$`)

func scanTSPLIB(path, text string) (*tsplibFile, error) {
	if countWords(text) > maxNumbers {
		return nil, input.At(path, 0, "more than the limit of %d numbers", maxNumbers)
	}
	f := &tsplibFile{path, map[string]*entry{}}
	var section *sheet
	var coordinates bool
	for number, line := range input.Lines(input.StraightQuotes(text)) {
		if name, value, ok := cutKeyword(line); ok {
			if earlier := f.entries[name]; earlier != nil && name != "COMMENT" && name != "EOF" {
				return nil, input.At(path, number, "%s is already given on line %d; a file holds one instance", name, earlier.line)
			}
			section, coordinates, line = nil, name == "NODE_COORD_SECTION", value
			if strings.HasSuffix(name, "_SECTION") {
				section = &sheet{path: path}
			}
			f.entries[name] = &entry{number, value, section}
		}
		if section == nil {
			continue
		}
		start := len(section.numbers)
		if rest := section.scanLine(line, coordinates); rest != "" || len(section.numbers) > start {
			section.rows = append(section.rows, row{line: number, start: start, end: len(section.numbers), rest: rest})
		}
		if len(section.numbers) > maxNumbers || len(section.rows) > maxLines {
			return nil, input.At(path, number, "more than the limit of %d numbers or %d lines", maxNumbers, maxLines)
		}
	}
	return f, nil
}

func cutKeyword(line string) (name, value string, ok bool) {
	if line[0] <= '9' && line[0] != '"' { // most lines are numbers
		return "", "", false
	}
	match := keyword.FindStringSubmatch(line)
	if match == nil {
		return "", "", false
	}
	return strings.ToUpper(match[1]), match[2], true
}

func (f *tsplibFile) hasSections() bool {
	for _, e := range f.entries {
		if e.sheet != nil {
			return true
		}
	}
	return false
}

// word returns the first word of a keyword's value, in capitals. It is empty if
// the keyword is absent.
func (f *tsplibFile) word(name string) string {
	if e := f.entries[name]; e != nil && e.value != "" {
		words := strings.FieldsFunc(e.value, func(r rune) bool { return strings.ContainsRune(" \t,;\"", r) })
		return strings.ToUpper(words[0])
	}
	return ""
}

// fault reports an error at a keyword, or in the whole file if that is absent.
func (f *tsplibFile) fault(name, format string, args ...any) error {
	if e := f.entries[name]; e != nil {
		return input.At(f.path, e.line, format, args...)
	}
	return input.At(f.path, 0, format, args...)
}

// unknown reports that a keyword is missing, or has none of the valid values.
func (f *tsplibFile) unknown(name string, valid []string) error {
	if f.word(name) == "" {
		return f.fault(name, "%s is missing; choose from %s", name, strings.Join(valid, ", "))
	}
	return f.fault(name, "%w", input.Unknown(name, f.word(name), valid))
}

// section returns a section that holds exactly count numbers.
func (f *tsplibFile) section(name string, count int, what string) (*sheet, error) {
	e := f.entries[name]
	if e == nil {
		return nil, f.fault(name, "%s is missing", name)
	}
	got := 0
	for _, r := range e.rows {
		switch {
		case r.rest != "" && got+r.width() < count:
			return nil, e.notNumber(r)
		case got+r.width() > count:
			return nil, input.At(f.path, r.line, "%d more numbers follow the %d of %s; is DIMENSION right?", len(e.numbers)-count, count, what)
		}
		got += r.width()
	}
	if got < count {
		return nil, f.fault(name, "%s ends after %d of the %d numbers of %s; the file is cut short or its header is wrong", name, got, count, what)
	}
	return e.sheet, nil
}
