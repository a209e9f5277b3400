package input

import (
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// rowNumberHeading is what pandas, R and people write above row numbers. R's
// read.csv calls such a column X, and readr calls it ...1.
var rowNumberHeading = lazyregexp.New(`^(?:X|\.\.\.1|(?i:|unnamed: \d+|index|idx|row|rownames?|id|no\.?|nr\.?|#))$`)

// IsMissing recognises the ways to write that a cell has no value.
func IsMissing(cell string) bool {
	return len(cell) <= 4 && slices.Contains([]string{"", "-", "?", "na", "<na>", "n/a", "#n/a", "nan", "none", "null"}, strings.ToLower(cell))
}

// Counts reports whether cells are 0, 1, 2, … or 1, 2, 3, …
func Counts(cells []string) bool {
	first := 0
	if len(cells) > 0 && cells[0] == "1" {
		first = 1
	}
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 0
}

// Column returns one cell of each row.
func Column(rows []Row, column int) []string {
	cells := make([]string, len(rows))
	for i, row := range rows {
		cells[i] = row.Cells[column]
	}
	return cells
}

func distinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// HasRowNumbers reports whether a column only numbers the rows under a header.
// Without a heading, it may do so in any order, as after sorting.
func (t *Table) HasRowNumbers(column int) bool {
	heading, cells := t.Rows[0].Cells[column], Column(t.Rows[1:], column)
	notWhole := func(cell string) bool { return cell == "" || strings.Trim(cell, "0123456789") != "" }
	if heading == "X" {
		return len(cells) > 1 && Counts(cells) // or else it is a variable
	}
	return rowNumberHeading.MatchString(heading) && !slices.ContainsFunc(cells, notWhole) && distinct(cells)
}

// DropRowNumbers takes off the leading columns that only number the rows, as
// long as more than least columns are left.
func (t *Table) DropRowNumbers(least int) {
	for len(t.Rows[0].Cells) > least && (t.HasRowNumbers(0) || len(t.Rows) > 1 && Counts(Column(t.Rows, 0))) {
		for i := range t.Rows {
			t.Rows[i].Cells = t.Rows[i].Cells[1:]
		}
	}
}

// isRVector recognises the header under which R writes a vector, which is no title.
func isRVector(header Row) bool { return slices.Equal(header.Cells, []string{"x"}) }

// headRowNames adds the heading that R's write.table leaves out above row names.
// Between commas, a longer row may rather hold a decimal comma.
func (t *Table) headRowNames(delimiter rune, text string) {
	header, rows := t.Rows[0].Cells, t.Rows[1:]
	if len(rows) == 0 || filled(header) < len(header) || slices.ContainsFunc(header, looksNumeric) ||
		slices.ContainsFunc(rows, func(row Row) bool { return filled(row.Cells) != len(header)+1 }) {
		return
	}
	if delimiter != ',' || len(rows) > 1 && rows[0].Cells[0] == "1" && Counts(Column(rows, 0)) || strings.Contains(text, `"`+header[0]+`"`) {
		t.Rows[0].Cells = slices.Insert(header, 0, "")
	}
}

func rowsOfNumbers(rows []Row) []Row {
	return slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !holdsNumbers(row) })
}

// holdsNumbers allows for a label and for a mistyped cell.
func holdsNumbers(row Row) bool {
	numbers, words := 0, 0
	for _, cell := range row.Cells[1:] {
		if looksNumeric(cell) {
			numbers++
		} else if !IsMissing(cell) {
			words++
		}
	}
	return numbers > 0 && numbers >= words
}

func isLabelled(row Row) bool {
	return filled(row.Cells) > 2 && row.Cells[0] != "" && !looksNumeric(row.Cells[0]) && holdsNumbers(row)
}

func allWords(cells []string) bool { return !slices.ContainsFunc(cells, looksNumeric) }

const digits = "0123456789"

// isSeries recognises headings such as m1, m2, m3.
func isSeries(headings []string) bool {
	stem := strings.TrimRight(headings[0], digits)
	return !slices.ContainsFunc(headings, func(h string) bool { return h == stem || strings.TrimRight(h, digits) != stem })
}
