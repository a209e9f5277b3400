package input

import (
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// itemHeading names what the rows of a table of numbers stand for.
var itemHeading = lazyregexp.New(`(?i)^(job|machine|item|task|order|node|city|sector|sub-?function|name|label)s?([ _.]?(id|no\.?|nr|number|#))?$|[/\\]`)

func (f *framed) startsWithLabels(isTitle bool) bool {
	heading, others, cells := f.Columns[0], f.Columns[1:], Column(f.body, 0)
	switch {
	case allWords(cells), slices.Equal(cells, others):
		return true
	case !distinct(cells):
		return false
	case len(others) > 1 && allWords(others) && isSeries(others) && !strings.ContainsAny(heading, digits):
		return true
	}
	isNamed := rowNumberHeading.MatchString(heading) || itemHeading.MatchString(heading)
	return isNamed && !isTitle && (Counts(cells) || heading == "" || len(others) > 1)
}

func (f *framed) dropLabels() {
	if f.Columns != nil {
		f.Rows, f.Columns = append(f.Rows, f.Columns[0]), f.Columns[1:]
	}
	f.Rows, f.Labels = append(f.Rows, f.body[0].Cells[0]), Column(f.body, 0)
	f.body = slices.Clone(f.body)
	for i, row := range f.body {
		f.body[i].Cells = row.Cells[min(1, len(row.Cells)-1):]
	}
}

// dropRemarks takes off the last columns, as far as they hold words and no numbers.
func (f *framed) dropRemarks() {
	for last := len(f.Columns) - 1; last > 0 && allWords(f.Columns[last:]); last-- {
		var cells []string
		for _, row := range f.body {
			cells = append(cells, row.Cells[min(last, len(row.Cells)):]...)
		}
		if !allWords(cells) || !slices.ContainsFunc(cells, func(cell string) bool { return !IsMissing(cell) }) || isSeries(f.Columns[last-1:]) {
			return
		}
		if f.Columns = f.Columns[:last]; f.Labels == nil && len(cells) == len(f.body) {
			f.Labels = cells
		}
		for i, row := range f.body {
			f.body[i].Cells = row.Cells[:min(last, len(row.Cells))]
		}
	}
}

// alignColumns puts the columns in the order of the rows, if both have the same names.
func (f *framed) alignColumns() {
	sorted := func(names []string) []string { return slices.Sorted(slices.Values(names)) }
	if !allWords(f.Labels) || !distinct(f.Labels) || !slices.Equal(sorted(f.Labels), sorted(f.Columns)) {
		return
	}
	from := make([]int, len(f.Labels))
	for column, label := range f.Labels {
		from[column] = slices.Index(f.Columns, label)
	}
	for _, row := range f.body {
		if cells := slices.Clone(row.Cells); len(cells) >= len(from) {
			for column := range from {
				row.Cells[column] = cells[from[column]]
			}
		}
	}
	f.Columns = f.Labels
}
