package instancelist

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

var (
	nameHeading = lazyregexp.New(`(?i)^(instances?|file|path)([ _.-]?(name|path|file|id))?$`)
	// What R and pandas call a column may as well be an instance.
	defaultHeading = lazyregexp.New(`^(x|V1|0|value|[Nn]ame)$`)
)

// headedTable returns nil unless the list is a table whose header has a column
// of instances. The table comes without its row numbers.
func headedTable(path, text string) (table *input.Table, column int) {
	table, err := input.ParseTable(path, text)
	if err == nil && len(table.Rows) > 2 && len(table.Rows[0].Cells) > 1 && !hasHeader(table, text) &&
		slices.ContainsFunc(table.Rows[1].Cells, isInstanceHeading) {
		table.Rows = table.Rows[1:] // a header of two rows
	}
	if err != nil || len(table.Rows) < 2 || !hasHeader(table, text) {
		if table = oneColumn(path, text); len(table.Rows) < 2 {
			return nil, 0
		}
	}
	width := len(table.Rows[0].Cells)
	if table.HasRowNumbers(0) {
		table.DropRowNumbers(1)
	}
	header, names := table.Rows[0].Cells, input.Column(table.Rows[1:], 0)
	if column = slices.IndexFunc(header, nameHeading.MatchString); column >= 0 && !input.Exists(header[column]) {
		return table, column
	}
	if len(header) == 1 && defaultHeading.MatchString(header[0]) && !input.Exists(header[0]) &&
		(width > 1 || strings.HasPrefix(text, `"x"`) || strings.HasPrefix(text, `"V1"`) || input.Exists(names[0])) {
		return table, 0
	}
	return nil, 0
}

// hasHeader must not take an instance such as "my file" or "path,3" for one.
func hasHeader(table *input.Table, text string) bool {
	header := table.Rows[0].Cells
	column := slices.IndexFunc(header, func(cell string) bool { return nameHeading.MatchString(cell) || defaultHeading.MatchString(cell) })
	if column < 0 || slices.Contains(input.Column(table.Rows[1:], column), header[column]) {
		return false
	}
	for i, cell := range header {
		if i != column && cell != "" && strings.Trim(cell, "0123456789.") == "" {
			return false
		}
	}
	return len(header) == 1 || !strings.Contains(text, strings.Join(header, " ")) || isInstanceHeading(header[0])
}

func isInstanceHeading(cell string) bool {
	return nameHeading.MatchString(cell) && strings.HasPrefix(strings.ToLower(cell), "instance")
}

// oneColumn takes each line for a cell, whatever delimiters it holds.
func oneColumn(path, text string) *input.Table {
	table := &input.Table{File: path}
	for number, line := range uncommented(text) {
		table.Rows = append(table.Rows, input.Row{Line: number, Cells: []string{unquote(line)}})
	}
	return table
}

// tableLines yields a table's instances, or with whole set its rows for ReadSMAC.
func tableLines(table *input.Table, column int, whole bool) (lines iter.Seq2[int, string], note string) {
	header := table.Rows[0]
	note = fmt.Sprintf("%s:%d: taken for a header; the instances are the column %q", table.File, header.Line, header.Cells[column])
	return func(yield func(int, string) bool) {
		for _, row := range table.Rows[1:] {
			line := row.Cells[column]
			if line == "" || strings.EqualFold(line, "total") && len(row.Cells) > 1 {
				continue
			} else if whole {
				line = `"` + strings.Join(row.Cells, `" "`) + `"`
			}
			if !yield(row.Line, line) {
				return
			}
		}
	}, note
}

// asFile takes off a line the quotes and empty cells that a spreadsheet adds,
// if only then it names a file.
func asFile(line string) string {
	if bare := unquote(input.StraightQuotes(strings.TrimRight(line, ",;\t"))); bare != line && input.Exists(bare) && !input.Exists(line) {
		return bare
	}
	return line
}
