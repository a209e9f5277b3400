package render

import (
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

var (
	formula = lazyregexp.New(`^[\s\p{Z}\p{Cf}]*[-+=@＝＋－＠]`)
	number  = lazyregexp.New(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?%?$`)
)

func (t Table) csv(out *strings.Builder) {
	for _, row := range t.escaped(csvCell) {
		out.WriteString(strings.Join(row, ",") + "\n")
	}
}

// csvCell marks as text, with an apostrophe, what a spreadsheet would compute.
// It quotes semicolons too, which encoding/csv cannot be asked to do, because
// many spreadsheets would start a new cell there.
func csvCell(cell string) string {
	cell = Printable(cell)
	if formula.MatchString(cell) && !number.MatchString(cell) {
		cell = "'" + cell
	}
	if strings.ContainsAny(cell, `,;"`) || cell != strings.TrimSpace(cell) {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
