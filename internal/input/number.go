package input

import (
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

var (
	numeral = lazyregexp.New(`^[-+−]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	// In 1,234 or 1.234 the mark may as well separate thousands.
	maybeThousands = lazyregexp.New(`^[-+−]?[1-9]\d{0,2}[.,]\d{3}$`)
	plainNumeral   = strings.NewReplacer(",", ".", "−", "-")
)

func looksNumeric(cell string) bool {
	return cell != "" && strings.TrimLeft(cell, digits) == "" || numeral.MatchString(cell) // most cells need no pattern
}

// showsDecimalComma reports whether some number in t can only have a decimal
// comma. Failing that, and any that can only have a point, semicolons imply it.
func (t *Table) showsDecimalComma(delimiter rune) bool {
	shows := func(mark string, orThousands bool) bool {
		return slices.ContainsFunc(t.Rows, func(row Row) bool {
			return slices.ContainsFunc(row.Cells, func(cell string) bool {
				return strings.Contains(cell, mark) && looksNumeric(cell) && (orThousands || !maybeThousands.MatchString(cell))
			})
		})
	}
	return shows(",", false) || delimiter == ';' && shows(",", true) && !shows(".", false)
}

// Number reads a cell as a finite number, with a decimal point or comma. It
// refuses one whose mark could be separating thousands in this table.
func (t *Table) Number(row Row, column int) (float64, error) {
	cell := row.Cells[column]
	x, err := strconv.ParseFloat(plainNumeral.Replace(cell), 64)
	if err != nil || !looksNumeric(cell) {
		return 0, At(t.File, row.Line, "column %d: %q is not a finite number", column+1, Excerpt(cell))
	}
	if strings.Contains(cell, ",") != t.decimalComma && maybeThousands.MatchString(cell) {
		return 0, At(t.File, row.Line, "column %d: %q is ambiguous: write numbers with one kind of decimal mark and no thousands separator",
			column+1, cell)
	}
	return x, nil
}
