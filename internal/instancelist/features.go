package instancelist

import (
	"math"
	"path"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// MaxFeatureBytes is the limit on a feature file's size.
const MaxFeatureBytes = 256 * input.MiB

// Features reads a table of "instance,number,..." and returns a row for each
// of the instances, or nil if it has no columns of numbers. A value that is
// missing or infinite becomes its column's mean.
func Features(file string, instances []string) ([][]float64, error) {
	table, err := input.ReadTable(file, MaxFeatureBytes)
	if err != nil {
		return nil, err
	}
	rows, err := rowsOf(table, instances)
	if err != nil || len(table.Rows[0].Cells) < 2 {
		return nil, err
	}
	features := make([][]float64, len(rows))
	for i, row := range rows {
		features[i] = make([]float64, len(row.Cells)-1)
		for j, cell := range row.Cells[1:] {
			if slices.Contains(absent, strings.ToLower(strings.TrimLeft(cell, "+-"))) {
				features[i][j] = math.NaN()
			} else if features[i][j], err = table.Number(row, j+1); err != nil {
				return nil, err
			}
		}
	}
	fillGaps(features)
	return features, nil
}

var absent = []string{"", "?", "na", "n/a", "#n/a", "nan", "none", "null", "inf", "infinity"}

// rowsOf finds each instance by its name or, since the two files often differ
// in their folders, by the last part of its path where that leaves no doubt.
func rowsOf(table *input.Table, instances []string) ([]input.Row, error) {
	byName, byBase, sharingBase := map[string]input.Row{}, map[string][]input.Row{}, map[string]int{}
	for _, row := range table.Rows {
		name := row.Cells[0]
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
			last := table.Rows[len(table.Rows)-1].Cells[0]
			return nil, input.At(table.File, 0, "has no row for the instance %q; its first column has names such as %q", input.Excerpt(instance), input.Excerpt(last))
		}
	}
	return rows, nil
}

func base(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

func fillGaps(features [][]float64) {
	for j := 0; len(features) > 0 && j < len(features[0]); j++ {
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
