package tuner

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

const largestTable = 256 * input.MiB

// costHeadings name the one cost in our history, in Optuna's, and in people's own tables.
var costHeadings = []string{"cost", "value", "loss", "score", "objective", "result"}

// resultTable has a row for each run, and a column for each parameter and cost.
type resultTable struct {
	*input.Table
	header  *journal.Header
	choices map[string][]string  // by parameter
	others  []string             // the headings of all but the parameters
	costs   map[string]int       // columns, by the name of the cost
	visits  map[string]numbering // seeds, by instance
	highest float64              // level of fidelity, once it is known
}

func offersInTable(h *journal.Header, path string) ([]offer, error) {
	table, err := input.ReadTable(path, largestTable)
	if err != nil {
		return nil, err
	}
	rows, err := table.Settings()
	if err != nil {
		return nil, err
	}
	t, o := &resultTable{Table: table, header: h, visits: map[string]numbering{}}, offer{name: path}
	if o.parameters = t.findParameters(); len(o.parameters) == 0 {
		return []offer{o}, nil
	}
	if err := t.findCosts(); err != nil {
		return nil, err
	}
	for i, row := range rows {
		// Our own history has the test too; Optuna's has trials that never ended.
		if t.cell(row, "phase") == "test" || slices.Contains([]string{"RUNNING", "WAITING", "PRUNED"}, t.cell(row, "state")) {
			continue
		}
		run, err := t.run(row)
		if err != nil {
			return nil, err
		}
		run.Index = i
		o.runs = append(o.runs, run)
	}
	return []offer{o}, nil
}

// findParameters returns those that have a column. A heading with the prefix of
// our history or of Optuna's comes before a plain one.
func (t *resultTable) findParameters() (found []string) {
	t.choices, t.others = map[string][]string{}, slices.Clone(t.Rows[0].Cells)
	for _, p := range t.header.Space.Parameters() {
		t.choices[p.Name] = p.Choices
		if column := t.column("config."+p.Name, "params_"+p.Name, p.Name); column >= 0 {
			found = append(found, p.Name)
			t.others = slices.DeleteFunc(t.others, func(heading string) bool { return heading == t.Rows[0].Cells[column] })
		}
	}
	return found
}

// column finds the first of the headings that is no parameter's, in its own letter case if it can.
func (t *resultTable) column(headings ...string) int {
	for _, equal := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, heading := range headings {
			if i := slices.IndexFunc(t.others, func(other string) bool { return equal(other, heading) }); i >= 0 {
				return slices.Index(t.Rows[0].Cells, t.others[i])
			}
		}
	}
	return -1
}

func (t *resultTable) cell(row input.Setting, headings ...string) string {
	if column := t.column(headings...); column >= 0 {
		return row.Cells[column]
	}
	return ""
}

func (t *resultTable) findCosts() error {
	names := t.header.Costs.Names()
	if len(names) == 0 {
		names = []string{"cost"}
	}
	t.costs = map[string]int{}
	for i, name := range names {
		headings := []string{"costs." + name, "values_" + name, name}
		if name == target.Time || t.header.Runtime {
			headings = append(headings, target.Time, "runtime", "seconds")
		} else if i == 0 {
			headings = append(headings, costHeadings...)
		}
		if t.costs[name] = t.column(headings...); t.costs[name] < 0 {
			return input.At(t.File, t.Rows[0].Line, "no column is headed %q; the table needs one for each parameter and cost", name)
		}
	}
	return nil
}

func (t *resultTable) run(row input.Setting) (run offeredRun, err error) {
	if run.values, err = row.Values(t.choices, t.others); err != nil {
		return run, err
	}
	run.Instance = t.cell(row, "instance")
	if t.visits[run.Instance] == nil {
		t.visits[run.Instance] = numbering{}
	}
	run.Visit = t.visits[run.Instance].of(t.cell(row, "seed")) - 1
	if column := t.column("fidelity", cmp.Or(t.header.Fidelity.Name, "fidelity")); column >= 0 && !input.IsMissing(row.Cells[column]) {
		level, err := t.Number(row.Row, column)
		if err != nil {
			return run, err
		}
		run.short = level < t.fullFidelity(column)
	}
	run.Result, err = t.result(row)
	return run, err
}

// fullFidelity is the highest level in a column.
func (t *resultTable) fullFidelity(column int) float64 {
	if t.highest == 0 {
		for _, row := range t.Rows[1:] {
			level, _ := t.Number(row, column) // a fault is reported with its row
			t.highest = max(t.highest, level)
		}
	}
	return t.highest
}

func (t *resultTable) result(row input.Setting) (result target.Result, err error) {
	switch status := strings.ToLower(t.cell(row, "status", "state")); status {
	case "capped":
		result.Status = target.Capped
	case "timeout":
		return target.Result{Status: target.TimedOut}, nil
	case "crashed", "no-cost", "fail", "failed", "error":
		return target.Result{Status: target.Crashed}, nil
	}
	costs := map[string]float64{}
	for name, column := range t.costs {
		if cell := row.Cells[column]; input.IsMissing(cell) || strings.HasPrefix(strings.ToLower(strings.TrimLeft(cell, "+-")), "inf") {
			return target.Result{Status: target.NoCost}, nil
		}
		var unreadable error
		costs[name], unreadable = t.Number(row.Row, column)
		err = errors.Join(err, unreadable)
	}
	if result.Cost = costs["cost"]; len(t.header.Costs) > 0 {
		result.Costs = costs
	}
	return result, err
}
