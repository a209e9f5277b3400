package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// The columns of our own tables, beside those of the parameters.
var (
	beforeWinner   = []string{"study", "problem", "algorithm"}
	afterWinner    = []string{"test_cost", "default_test_cost", "p", "version", "seed", "budget", "runs", "instances", "test_instances", "winner_failures"}
	historyColumns = []string{"study", "phase", "index", "instance", "seed", "status", "cost", "seconds", "cause"}
)

var ownStart = lazyregexp.New(`\A\s*\[|(?m)^[ \t]*\{|\bstudy\W+(problem\W+algorithm|phase\W+index|front)\b`)

// IsExport reports whether text is JSON, or a table that FlatWinners or
// HistoryTable wrote.
func IsExport(text string) bool { return ownStart.MatchString(text) }

// fromTable makes a document of each distinct setting in a table with a column
// for each parameter.
func fromTable(table *input.Table) (documents []Document, err error) {
	settings, err := table.Settings()
	if err != nil {
		return nil, err
	}
	var others []string
	switch header := table.Rows[0].Cells; {
	case slices.Contains(header, "study") && slices.Contains(header, "phase"):
		others = slices.Concat(historyColumns, from(header, "proposer"))
	case slices.Contains(header, "study") && slices.Contains(header, "algorithm"):
		others = slices.Concat(beforeWinner, afterWinner, from(header, "winner_failures"))
	case slices.Contains(header, "study") && slices.Contains(header, "front"):
		others = append(from(header, "winner"), "study", "front")
	case slices.Contains(header, "problem") && slices.Contains(header, "algorithm"):
		others = beforeWinner
	}
	seen := map[string]bool{}
	for i, setting := range settings {
		d := Document{Source: table.File, row: &row{setting, others}}
		if d.Values, err = setting.Values(nil, others); err != nil {
			return nil, err
		}
		if slices.Contains(others, "algorithm") {
			d.Name, d.Algorithm, d.Problem = setting.Cell("study"), setting.Cell("algorithm"), setting.Cell("problem")
		}
		d.Name = cmp.Or(d.Name, setting.Cell("name"), setting.Cell("variant"), setting.Cell("label"), strconv.Itoa(i+1))
		if key := fmt.Sprint(d.Algorithm, d.Problem, d.Values); !seen[key] {
			seen[key], documents = true, append(documents, d)
		}
		if len(documents) > mostDocuments {
			return nil, input.At(table.File, setting.Line, "more settings than the limit of %d", mostDocuments)
		}
	}
	return documents, nil
}

// from returns a heading and those after it.
func from(header []string, heading string) []string {
	if i := slices.Index(header, heading); i >= 0 {
		return slices.Clone(header[i:])
	}
	return nil
}

// row is where a document stands in a table.
type row struct {
	input.Setting
	others []string // the columns that are no parameters
}
