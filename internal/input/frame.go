package input

import (
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// Frame is the header and the row labels that spreadsheets, R and pandas put
// round a table of numbers.
type Frame struct {
	Line    int      // of the header, or else of the first row; 0 if there is no frame
	Columns []string // the headings of the columns of numbers
	Rows    []string // the headings of the columns of labels, and the first row's labels
	Wordy   int      // the line of the first row under the header that has no numbers, or 0
	Labels  []string // of each row
}

// A frame starts within the first few lines.
const frameLines = 16

// rMargin is how R prints the number of a matrix's row or column.
var rMargin = lazyregexp.New(`\[,?(\d+),?\]`)

// Unframe returns text with the frame, if it has one, taken off its numbers.
// Every line keeps its place, and a header of words stays, like any title.
func Unframe(text string) (string, Frame) {
	head := text[:len(text)-len(afterLines(text, frameLines))]
	if strings.Contains(head, "[,1]") {
		return Unframe(rMargin.ReplaceAllString(text, "V$1"))
	}
	delimiter := delimiterOf(head)
	if findFrame(head, delimiter) == nil { // spares a large file the splitting
		return text, Frame{}
	}
	f := findFrame(text, delimiter)
	if f == nil {
		return text, Frame{}
	}
	return f.takeOff(text), f.Frame
}

// afterLines returns what follows the first n lines that are not blank.
func afterLines(text string, n int) string {
	for ; n > 0 && text != ""; n-- {
		_, text, _ = strings.Cut(strings.TrimLeft(text, " \t\n"), "\n")
	}
	return text
}

type framed struct {
	Frame
	body []Row // without their labels
}

func findFrame(text string, delimiter rune) *framed {
	rows, _ := splitRows("", text, delimiter) // what is no table has no frame
	numbersAbove := false
	for i := 0; i+1 < min(len(rows), frameLines); i++ {
		var f *framed
		if header := headerOf(rows[i], rows[i+1]); header != nil {
			f = &framed{Frame{Line: rows[i].Line, Columns: header}, rowsOfNumbers(rows[i+1:])}
			// Between blanks, a title may have as many words as a row has numbers.
			isTitle := delimiter == ' ' && (numbersAbove || len(header) > len(rows[i].Cells)) && !isRVector(rows[i])
			for len(f.Columns) > 1 && f.startsWithLabels(isTitle) {
				f.dropLabels()
			}
			f.dropRemarks()
			f.alignColumns()
			if k := slices.IndexFunc(rows[i+1:], func(row Row) bool { return filled(row.Cells) == len(header) && !holdsNumbers(row) }); k >= 0 && delimiter != ' ' {
				f.Wordy = rows[i+1+k].Line
			}
		} else if isLabelled(rows[i]) && isLabelled(rows[i+1]) && len(rows[i].Cells) == len(rows[i+1].Cells) {
			if f = (&framed{Frame{Line: rows[i].Line}, rowsOfNumbers(rows[i:])}); allWords(Column(f.body, 0)) {
				f.dropLabels()
			}
		}
		if f != nil && (f.Rows != nil || f.isHeaded(numbersAbove)) {
			return f
		}
		numbersAbove = numbersAbove || looksNumeric(rows[i].Cells[0])
	}
	return nil
}

// headerOf returns a heading for each cell of next, or nil if row is no header.
func headerOf(row, next Row) []string {
	header := row.Cells[:filled(row.Cells)]
	if !holdsNumbers(next) {
		return nil
	}
	if len(row.Cells) == len(next.Cells)-1 && (len(header) > 1 || isRVector(row)) && allWords(header) { // R's write.table
		return append([]string{""}, header...)
	}
	numbered := !looksNumeric(header[0]) && (Counts(header[1:]) || len(header) > 2 && header[1] == next.Cells[0])
	if len(header) < 2 || len(header) != len(next.Cells) && len(header) != filled(next.Cells) || !allWords(header) && !numbered {
		return nil
	}
	return header
}

// takeOff rewrites the rows of the body as bare numbers.
func (f *framed) takeOff(text string) string {
	lines := strings.Split(text, "\n")
	if f.Columns != nil && !allWords(f.Columns) {
		lines[f.Line-1] = ""
	}
	emptyDiagonal := len(f.body) > 1
	for i, row := range f.body {
		emptyDiagonal = emptyDiagonal && i < len(row.Cells) && IsMissing(row.Cells[i])
	}
	for i, row := range f.body {
		cells := slices.Clone(row.Cells)
		if emptyDiagonal {
			cells[i] = "0"
		}
		for len(cells) > 0 && IsMissing(cells[len(cells)-1]) {
			cells = cells[:len(cells)-1]
		}
		for k, cell := range cells {
			if cell == "" {
				cells[k] = "(empty)"
			} else if strings.Contains(cell, ",") {
				cells[k] = `"` + cell + `"`
			}
		}
		lines[row.Line-1] = strings.Join(cells, " ")
	}
	return strings.Join(lines, "\n")
}

// isHeaded reports whether a header above no labels is more than a caption between numbers.
func (f *framed) isHeaded(numbersAbove bool) bool {
	return f.Columns != nil && f.Columns[0] != "" && allWords(f.Columns) && (!numbersAbove || isSeries(f.Columns))
}
