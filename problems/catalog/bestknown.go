package catalog

import (
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
)

const maxTableSize = 16 * input.MiB

// BestKnown holds best known objectives from a user's table. The zero value has
// none of those, and gives the built-in ones only.
type BestKnown struct {
	values map[string]float64 // by lower-case name
}

// Headings of the columns in a table of best known values, the likeliest first.
var (
	nameHeadings  = []string{"instance", "name", "file"}
	valueHeadings = []string{"value", "best", "objective", "optim", "bks", "flowtime", "cost", "upper", "ub"}
)

// ReadBestKnown reads a table of instances and values. With more than two
// columns it needs a header that says which they are.
func ReadBestKnown(path string) (BestKnown, error) {
	table, err := input.ReadTable(path, maxTableSize)
	if err != nil {
		return BestKnown{}, err
	}
	rows, name, value, err := bestKnownColumns(table)
	if err != nil {
		return BestKnown{}, err
	}
	best := BestKnown{map[string]float64{}}
	for _, row := range rows {
		if cell := row.Cells[value]; input.IsMissing(cell) {
			continue
		}
		number, err := table.Number(row, value)
		if err != nil {
			return BestKnown{}, err
		}
		key := keyOf(row.Cells[name])
		if earlier, ok := best.values[key]; ok && earlier != number {
			return BestKnown{}, input.At(path, row.Line, "%q already has the value %v; keep one of the two", input.Excerpt(row.Cells[name]), earlier)
		}
		best.values[key] = number
	}
	if len(best.values) == 0 {
		return BestKnown{}, input.At(path, 0, "holds no values; give an instance and its value on each line")
	}
	return best, nil
}

func bestKnownColumns(table *input.Table) (rows []input.Row, name, value int, err error) {
	table.DropRowNumbers(2)
	first := table.Rows[0]
	if len(first.Cells) == 2 {
		if cell := first.Cells[1]; input.IsMissing(cell) || strings.ContainsAny(cell[:1], "0123456789+-.") {
			return table.Rows, 0, 1, nil
		}
	}
	if name = columnOf(first, nameHeadings, -1); name < 0 && first.Cells[0] == "" {
		name = 0 // R's row names, or the index of pandas
	}
	if value = columnOf(first, valueHeadings, name); len(first.Cells) == 2 {
		if name != 1 && value != 0 {
			return table.Rows[1:], 0, 1, nil
		}
		return table.Rows[1:], 1, 0, nil
	}
	if name < 0 || value < 0 {
		return nil, 0, 0, input.At(table.File, first.Line, `give two columns, or a header with columns named "instance" and "value"`)
	}
	return table.Rows[1:], name, value, nil
}

func columnOf(header input.Row, headings []string, taken int) int {
	for _, heading := range headings {
		at := slices.IndexFunc(header.Cells, func(cell string) bool { return strings.HasPrefix(strings.ToLower(cell), heading) })
		if at >= 0 && at != taken {
			return at
		}
	}
	return -1
}

func keyOf(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// Listed returns the table's value for an instance. The table may give its name
// in full, by the end of its path, or as its Label.
func (b BestKnown) Listed(name string) (float64, bool) {
	for key, more := keyOf(name), true; more; _, key, more = strings.Cut(key, "/") {
		if value, ok := b.values[key]; ok {
			return value, true
		}
	}
	label := keyOf(Label(name))
	for _, key := range []string{label, label + ".txt"} {
		if value, ok := b.values[key]; ok {
			return value, true
		}
	}
	return 0, false
}

// Value returns the best known objective of an instance: the table's, or else
// the built-in one.
func (b BestKnown) Value(name string, instance problems.Instance) (float64, bool) {
	if value, ok := b.Listed(name); ok {
		return value, true
	}
	return problems.BestKnown(instance, Label(name))
}
