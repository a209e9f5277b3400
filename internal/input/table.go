package input

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// Table is a CSV file, or one that a spreadsheet or a person saved in its place.
type Table struct {
	File string
	// Rows are all equally wide, and there is at least one. The header, if the
	// file has one, is the first.
	Rows []Row

	decimalComma bool
}

// Row is a line of a table.
type Row struct {
	Line  int
	Cells []string // trimmed
}

// ReadTable reads cells separated by commas, semicolons, tabs or blanks. It
// leaves out blank lines, # comments, title rows and empty columns at the end.
func ReadTable(path string, limit int64) (*Table, error) {
	text, err := Read(path, limit)
	if err != nil {
		return nil, err
	}
	return ParseTable(path, text)
}

// ParseTable is ReadTable for text that has been read.
func ParseTable(path, text string) (*Table, error) {
	text = StraightQuotes(text)
	delimiter := delimiterOf(text)
	rows, err := splitRows(path, text, delimiter)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, At(path, 0, "the table is empty")
	}
	t := &Table{File: path, Rows: rows}
	if !isRVector(rows[0]) {
		t.Rows = withoutTitles(rows)
	}
	t.headRowNames(delimiter, text)
	if err := t.square(); err != nil {
		return nil, err
	}
	t.decimalComma = t.showsDecimalComma(delimiter)
	return t, nil
}

func splitRows(path, text string, delimiter rune) (rows []Row, _ error) {
	if delimiter == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	}
	reader := csv.NewReader(strings.NewReader(withoutComments(text)))
	reader.Comma, reader.FieldsPerRecord = delimiter, -1
	reader.LazyQuotes, reader.TrimLeadingSpace = true, delimiter != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, At(path, 0, "%w", err)
		}
		line, _ := reader.FieldPos(0)
		for i := range cells {
			if cells[i] = strings.TrimSpace(cells[i]); strings.Contains(cells[i], "\n") {
				return nil, At(path, line, "a quote is not closed on this line")
			}
		}
		if filled(cells) > 0 && !IsComment(cells[0]+string(delimiter)) && (line > 1 || !isSeparatorHint(cells[0])) {
			rows = append(rows, Row{line, cells})
		}
	}
}

// notComment matches a spreadsheet's error, and the heading of row numbers.
var notComment = lazyregexp.New(`^#((N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)|[,;]($|\pL))`)

// IsComment reports whether a trimmed line of a table is a # comment.
func IsComment(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "#") && !notComment.MatchString(line)
}

// withoutComments leaves their lines empty. It also trims blanks off the ends of
// lines, where they would keep a quote open.
func withoutComments(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if lines[i] = strings.TrimRight(line, " "); IsComment(strings.TrimSpace(line)) {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}

// filled counts the cells up to the last that is not empty.
func filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

// withoutTitles drops leading rows that hold no number after their first cell,
// and either fill only that cell or stand above a header of another width.
func withoutTitles(rows []Row) []Row {
	isWords := func(row Row) bool { return !slices.ContainsFunc(row.Cells[1:], looksNumeric) }
	for len(rows) > 1 && filled(rows[len(rows)-1].Cells) > 1 {
		first, second := filled(rows[0].Cells), filled(rows[1].Cells)
		isWidest := first == len(rows[1].Cells) && first >= filled(rows[len(rows)-1].Cells) // the second may end in empty cells
		if first > 1 && (first == second || isWidest || !isWords(rows[1]) || !isWords(rows[0]) && first == filled(rows[len(rows)-1].Cells)) {
			break
		}
		rows = rows[1:]
	}
	return rows
}

// square gives every row the same width, or says which one does not fit.
func (t *Table) square() error {
	width := filled(t.Rows[0].Cells)
	for i, row := range t.Rows {
		if len(row.Cells) < width || filled(row.Cells) > width {
			return At(t.File, row.Line, "%d cells, where line %d has %d; a cell that holds the delimiter needs quotes",
				filled(row.Cells), t.Rows[0].Line, width)
		}
		t.Rows[i].Cells = row.Cells[:width]
	}
	return nil
}
