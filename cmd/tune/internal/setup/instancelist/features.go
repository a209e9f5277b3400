package instancelist

import (
	"math"
	"path"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/aeatune/aeatune/internal/input"
)

// MaxFeatureBytes is the limit on a feature file's size.
const MaxFeatureBytes = 256 * input.MiB

// Features reads a table of "instance,number,..." and returns a row for each
// of the instances, or nil if it has no columns of numbers. Columns of words
// are left out; a value that is missing or infinite becomes its column's mean.
func Features(file string, instances []string) ([][]float64, error) {
	table, err := input.ReadTable(file, MaxFeatureBytes)
	if err != nil || len(instances) == 0 {
		return nil, err
	}
	names := nameColumn(table, instances[0])
	rows, err := rowsOf(table, names, instances)
	if err != nil {
		return nil, err
	}
	features := make([][]float64, len(rows))
	for column := range rows[0].Cells {
		hasDigit := func(row input.Row) bool { return strings.ContainsFunc(row.Cells[column], unicode.IsDigit) }
		if column == names || column < names && table.HasRowNumbers(column) || !slices.ContainsFunc(rows, hasDigit) {
			continue
		}
		for i, row := range rows {
			x := math.NaN()
			if !slices.Contains(absent, strings.ToLower(strings.TrimLeft(row.Cells[column], "+-"))) {
				if x, err = table.Number(row, column); err != nil {
					return nil, err
				}
			}
			features[i] = append(features[i], x)
		}
	}
	if features[0] == nil {
		return nil, nil
	}
	fillGaps(features)
	return features, nil
}

var absent = []string{"", "?", "na", "n/a", "#n/a", "nan", "none", "null", "inf", "infinity"}

// nameColumn is the first column, unless only another holds the instance and
// that cannot be a number by chance: it has letters, or stands under "instance".
func nameColumn(table *input.Table, instance string) int {
	name := base(instance)
	for column, heading := range table.Rows[0].Cells {
		if (strings.ContainsFunc(name, unicode.IsLetter) || nameHeading.MatchString(heading)) &&
			slices.ContainsFunc(table.Rows, func(row input.Row) bool { return base(row.Cells[column]) == name }) {
			return column
		}
	}
	return 0
}

// rowsOf finds each instance by its name or, since the two files often differ
// in their folders, by the last part of its path where that leaves no doubt.
func rowsOf(table *input.Table, column int, instances []string) ([]input.Row, error) {
	byName, byBase, sharingBase := map[string]input.Row{}, map[string][]input.Row{}, map[string]int{}
	for _, row := range table.Rows {
		name := row.Cells[column]
		if earlier, met := byName[name]; !met {
			byName[name], byBase[base(name)] = row, append(byBase[base(name)], row)
		} else if !slices.Equal(earlier.Cells, row.Cells) {
			return nil, input.At(table.File, row.Line, "%q has another row, at line %d", input.Excerpt(name), earlier.Line)
		}
	}
	for _, instance := range instances {
		sharingBase[base(instance)]++
	}
	rows := make([]input.Row, len(instances))
	for i, instance := range instances {
		if row, ok := byName[instance]; ok {
			rows[i] = row
		} else if like := byBase[base(instance)]; len(like) == 1 && sharingBase[base(instance)] == 1 {
			rows[i] = like[0]
		} else {
			last := table.Rows[len(table.Rows)-1].Cells[column]
			return nil, input.At(table.File, 0, "has no row for the instance %q; its rows have names such as %q", input.Excerpt(instance), input.Excerpt(last))
		}
	}
	return rows, nil
}

// base is the last part of a path from any system, macOS's accents included.
func base(name string) string { return norm.NFC.String(path.Base(strings.ReplaceAll(name, `\`, "/"))) }

func fillGaps(features [][]float64) {
	for j := range features[0] {
		var mean, known float64
		for _, row := range features {
			if !math.IsNaN(row[j]) {
				known++
				mean += row[j]/known - mean/known
			}
		}
		for _, row := range features {
			if math.IsNaN(row[j]) {
				row[j] = mean
			}
		}
	}
}
