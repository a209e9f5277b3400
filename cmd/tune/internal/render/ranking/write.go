package ranking

import (
	"fmt"
	"io"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Write writes all the tables of a summary, or for CSV the one that is asked for.
func Write(w io.Writer, s compare.Summary, format render.Format, perInstance bool) error {
	switch {
	case format == render.CSV && perInstance:
		return FlatPerInstance(s).Write(w, format)
	case format == render.CSV && s.Against != "":
		return FlatContrasts(s).Write(w, format)
	case format == render.CSV:
		return withTimes(withCosts(Flat(s), s), s).Write(w, format)
	}
	tables := Leading(s)
	if s.Against != "" {
		tables = append(tables, Contrasts(s))
	}
	if len(s.Costs) > 0 {
		tables = append(tables, Costs(s))
	}
	if t := BestKnown(s); len(t.Rows) > 0 {
		tables = append(tables, t)
	}
	if perInstance {
		tables = append(tables, PerInstance(s))
	}
	for i, t := range tables {
		if i > 0 {
			fmt.Fprintln(w)
		}
		if err := t.Write(w, format); err != nil {
			return err
		}
	}
	return nil
}

// Leading returns the tables to read first: an ablation's steps, the running times, and Overall.
func Leading(s compare.Summary) []render.Table {
	return append(slices.DeleteFunc([]render.Table{Steps(s), Times(s)}, func(t render.Table) bool { return len(t.Rows) == 0 }), Overall(s))
}
