package irace

import (
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

// isDelimited reports whether a name stands between commas, semicolons or tabs
// on one of the first lines, or the very first is all such cells.
func (t *table) isDelimited(text string) bool {
	const firstLines = 10
	seen := 0
	for _, line := range input.Lines(text) {
		if line[0] == '#' {
			continue
		}
		cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;\t", r) })
		if strings.ContainsAny(line, ",;\t") && (slices.ContainsFunc(cells, t.isName) || seen == 0 && !strings.ContainsAny(line, " \t")) {
			return true
		}
		if seen++; seen == firstLines {
			break
		}
	}
	return false
}

func (t *table) isName(cell string) bool {
	cell = strings.TrimPrefix(strings.Trim(cell, `" `), "params_")
	return slices.ContainsFunc(t.parameters, func(p spaces.Parameter) bool { return strings.EqualFold(p.Name, cell) })
}

// readDelimited reads the table as a spreadsheet, R or pandas saved it.
func (t *table) readDelimited(path, text string) error {
	delimited, err := input.ParseTable(path, text)
	if err != nil {
		return err
	}
	settings, err := delimited.Settings()
	if err != nil {
		return err
	}
	choices := map[string][]string{}
	for _, p := range t.parameters {
		choices[p.Name] = p.Choices
	}
	for _, setting := range settings {
		values, err := setting.Values(choices, nil)
		if err != nil {
			return err
		}
		if err := t.addValues(values); err != nil {
			return input.At(path, setting.Line, "%w", err)
		}
	}
	return nil
}
