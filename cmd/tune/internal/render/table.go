// Package render writes tables and progress for terminals, spreadsheets and papers. Whatever
// a cell holds comes out as text: never as a control code, a formula or markup.
package render

import (
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/stats"
)

// Table is rows of cells under a header. Short rows are filled with empty
// cells, and columns that hold mostly numbers are aligned to the right.
type Table struct {
	Header []string // may be empty, except in Markdown
	Rows   [][]string
	Notes  []string // lines under the table: comments in LaTeX, left out of CSV
	// TeX gives the LaTeX source of some cells, by their text. It is not escaped.
	TeX map[string]string
}

// Format names a way of writing a table.
type Format string

// The formats, under the names that --format takes.
const (
	Text     Format = "table"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Drop removes the first column with a heading.
func (t *Table) Drop(heading string) {
	column := slices.Index(t.Header, heading)
	t.Header = slices.Delete(t.Header, column, column+1)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Delete(row, column, column+1)
	}
}

// Write writes the table in a format; any but the named ones means Text.
func (t Table) Write(w io.Writer, format Format) error {
	var out strings.Builder
	switch format {
	case CSV:
		t.csv(&out)
	case Markdown:
		t.markdown(&out)
	case LaTeX:
		t.latex(&out)
	default:
		if err := t.text(&out); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// Printable returns text as one line that cannot steer a terminal: control
// characters and those that reorder text are spelt out, as in \n or \x1b.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Number returns x with all its digits, and an exponent only if it is extreme.
func Number(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-4 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// escaped returns the header, if there is one, and the rows, all equally long.
func (t Table) escaped(escape func(string) string) [][]string {
	lines, columns := t.Rows, t.columns()
	if len(t.Header) > 0 {
		lines = append([][]string{t.Header}, lines...)
	}
	return stats.Map(lines, func(row []string) []string {
		return append(stats.Map(row, escape), make([]string, columns-len(row))...)
	})
}

func (t Table) columns() int {
	columns := len(t.Header)
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	return columns
}

// figure matches 12, -0.5%, 3/60, ~ 0.25, <1e-10, [0.1, 0.3], 1.5 s and the like.
var figure = lazyregexp.New(`^[-+~<>±\[( ]*\.?\d([-+\d.,:/%e±×~()\[\] ]|to)*(ms|s|min|h)?$`)

// placeholders stand where a figure has no meaning.
var placeholders = []string{"", "-", "best"}

// byAlignment returns left or right for each column.
func byAlignment[T any](t Table, left, right T) []T {
	lead := make([]int, t.columns()) // of figures over words
	anyFigure := make([]bool, len(lead))
	for _, row := range t.Rows {
		for column, cell := range row {
			if figure.MatchString(cell) {
				lead[column]++
				anyFigure[column] = true
			} else if !slices.Contains(placeholders, cell) {
				lead[column]--
			}
		}
	}
	alignments := slices.Repeat([]T{left}, len(lead))
	for column := range alignments {
		if anyFigure[column] && lead[column] >= 0 {
			alignments[column] = right
		}
	}
	return alignments
}
