package input

import (
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// remarkHeading names a column that people keep beside their settings.
var remarkHeading = lazyregexp.New(`(?i)^(\.\w+\.|name|label|variant|config|configuration|setting|notes?|remarks?|comments?|cost|score|value|rank|mean)$`)

// Setting is a row of a table whose header names parameters.
type Setting struct {
	table *Table
	Row
}

// Settings returns the rows under the header.
func (t *Table) Settings() ([]Setting, error) {
	header := t.Rows[0]
	for i, name := range header.Cells {
		if looksNumeric(name) {
			return nil, At(t.File, header.Line, "this line must name the parameters, but holds the number %s", Excerpt(name))
		}
		if name != "" && slices.Contains(header.Cells[:i], name) {
			return nil, At(t.File, header.Line, "two columns are named %q", Excerpt(name))
		}
	}
	if len(t.Rows) == 1 {
		return nil, At(t.File, header.Line, "no settings: expected a line of parameter names, then a line of values for each")
	}
	settings := make([]Setting, len(t.Rows)-1)
	for i, row := range t.Rows[1:] {
		settings[i] = Setting{t, row}
	}
	return settings, nil
}

// Cell returns what stands under a heading, or "" if there is no such column.
func (s Setting) Cell(heading string) string {
	if column := slices.Index(s.table.Rows[0].Cells, heading); column >= 0 {
		return s.Cells[column]
	}
	return ""
}

// Values gives the row's values by parameter, without the missing ones. Choices
// has a key for each parameter, with the values that it lists, if any; if it is
// nil, any heading will do. Row numbers, remarks and the columns in others are left out.
func (s Setting) Values(choices map[string][]string, others []string) (map[string]string, error) {
	header, values := s.table.Rows[0], map[string]string{}
	for column, heading := range header.Cells {
		name := parameterOf(heading, choices)
		if heading == "X" && slices.Contains(header.Cells, "x") {
			name = heading // R's row numbers
		}
		listed, known := choices[name]
		isRemark := !known && (rowNumberHeading.MatchString(heading) || remarkHeading.MatchString(heading))
		known = known || choices == nil
		switch cell := asTyped(s.Cells[column]); {
		case slices.Contains(others, heading), isRemark:
		case slices.Contains(listed, cell):
			values[name] = cell
		case IsMissing(cell) && (known || cell == "") && !slices.ContainsFunc(listed, func(choice string) bool { return strings.EqualFold(choice, cell) }):
		case !known:
			return nil, At(s.table.File, header.Line, "%w", Unknown("parameter", heading, sortedKeys(choices)))
		case looksNumeric(cell):
			if _, err := s.table.Number(s.Row, column); err != nil {
				return nil, err
			}
			values[name] = plainNumeral.Replace(cell)
		default:
			values[name] = cell
		}
	}
	return values, nil
}

// parameterOf allows for the prefix that our exports and Optuna's put before a
// name, and for another letter case.
func parameterOf(heading string, choices map[string][]string) string {
	if heading = asTyped(heading); choices == nil {
		return strings.TrimPrefix(heading, "config.")
	}
	for _, name := range []string{heading, strings.TrimPrefix(heading, "config."), strings.TrimPrefix(heading, "params_")} {
		if _, known := choices[name]; known {
			return name
		}
	}
	alike := slices.DeleteFunc(sortedKeys(choices), func(name string) bool { return !strings.EqualFold(name, heading) })
	if len(alike) == 1 {
		return alike[0]
	}
	return heading
}

// asTyped takes off the apostrophe that keeps a spreadsheet from computing a cell.
func asTyped(cell string) string {
	if len(cell) > 1 && cell[0] == '\'' && strings.ContainsRune("-+=@", rune(cell[1])) && !strings.HasSuffix(cell, "'") {
		return cell[1:]
	}
	return cell
}

func sortedKeys(choices map[string][]string) []string { return slices.Sorted(maps.Keys(choices)) }
