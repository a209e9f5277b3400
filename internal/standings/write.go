package standings

import (
	"fmt"
	"io"

	"github.com/aeatune/aeatune/internal/table"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Write writes all the tables of a summary, or for CSV the one that is asked for.
func Write(w io.Writer, s compare.Summary, format table.Format, perInstance bool) error {
	switch {
	case format == table.CSV && perInstance:
		return FlatPerInstance(s).Write(w, format)
	case format == table.CSV:
		return Flat(s).Write(w, format)
	}
	tables := []table.Table{Overall(s)}
	if anyBestKnown(s) {
		tables = append(tables, BestKnown(s))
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
