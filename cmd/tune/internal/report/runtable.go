package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Limits that keep a page to a few megabytes.
const (
	mostRows       = 50_000
	mostRunCells   = 150_000 // of parameters, unless that leaves fewer than mostColumns
	mostRunColumns = 40
)

// A runTable is the data that page.js sorts, filters and shows a page at a time.
type runTable struct {
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
	// Example is a filter that applies to these runs.
	Example string `json:"-"`
}

// A runColumn gives an empty cell for a run that it says nothing about.
type runColumn struct {
	name string
	cell func(journal.Run) string
}

func (s Study) runsCard() card {
	c := card{Title: "All runs", Wide: true, Lead: "As measured. Choose a heading to sort by it."}
	runs := slices.Concat(s.study.Runs, s.study.Tests)
	if len(runs) == 0 {
		return card{}
	}
	skipped := max(len(runs)-mostRows, 0)
	if runs = runs[skipped:]; skipped > 0 {
		c.Lead += fmt.Sprintf(" These are the last %d.", mostRows)
	}
	parameters := first(s.ranked, min(max(mostRunCells/len(runs), mostColumns), mostRunColumns))
	if len(parameters) < len(s.ranked) {
		c.Lead += fmt.Sprintf(" The %d parameters that tell most are shown; 'tune export --history' has them all.", len(parameters))
	}
	columns := slices.DeleteFunc(s.runColumns(parameters), func(column runColumn) bool {
		return !slices.ContainsFunc(runs, func(run journal.Run) bool { return column.cell(run) != "" })
	})
	c.Runs = &runTable{Columns: append([]string{"run", "phase"}, stats.Map(columns, func(column runColumn) string { return render.Printable(column.name) })...)}
	for i, run := range runs {
		row := []string{strconv.Itoa(run.Index + 1), "tuning"}
		if skipped+i >= len(s.study.Runs) {
			row = []string{strconv.Itoa(skipped + i + 1), "test"}
		}
		c.Runs.Rows = append(c.Runs.Rows, append(row, stats.Map(columns, func(column runColumn) string { return chart.Clip(column.cell(run), 200) })...))
	}
	if c.Runs.Example = "phase=tuning"; len(s.settings) > 0 {
		c.Runs.Example += " " + s.unit() + "<" + words.Figure(s.settings[len(s.settings)/2].cost())
	}
	return c
}

func (s Study) runColumns(parameters []spaces.Parameter) []runColumn {
	number := func(x float64, known bool) string {
		if !known {
			return ""
		}
		if x != math.Trunc(x) && math.Abs(x) < 1e5 {
			return strconv.FormatFloat(x, 'g', 6, 64)
		}
		return render.Number(x)
	}
	roles := map[string]string{s.study.Space.Default().Key(): "default", s.Winner.Key(): s.leader()}
	columns := []runColumn{
		{s.unit(), func(run journal.Run) string {
			return number(run.Cost, run.Status == target.OK || run.Status == target.Capped)
		}},
		{"status", func(run journal.Run) string { return string(cmp.Or(run.Status, "ok")) }},
		{"role", func(run journal.Run) string { return roles[run.Config.Key()] }},
	}
	for _, cost := range s.study.Costs[min(len(s.study.Costs), 1):] {
		columns = append(columns, runColumn{cost.Name, func(run journal.Run) string { return number(run.Costs[cost.Name], run.Status == target.OK) }})
	}
	for _, p := range parameters {
		columns = append(columns, runColumn{p.Name, func(run journal.Run) string { return run.Config.Text(p.Name) }})
	}
	return append(columns,
		runColumn{s.study.Fidelity.Name, func(run journal.Run) string { return number(run.Fidelity, run.Fidelity > 0) }},
		runColumn{"instance", func(run journal.Run) string { return run.Instance }},
		runColumn{"seed", func(run journal.Run) string { return strconv.FormatInt(run.Seed, 10) }},
		runColumn{"seconds", func(run journal.Run) string {
			return number(math.Round(run.Seconds*1000)/1000, !s.study.Runtime && run.Seconds > 0)
		}},
		runColumn{"proposer", func(run journal.Run) string { return run.Proposer }},
		runColumn{"cause", func(run journal.Run) string { return run.Cause }},
	)
}
