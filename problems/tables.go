package problems

import (
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
)

// counts reports whether the n numbers are 0, 1, 2, … or 1, 2, 3, …
func counts(n int, number func(i int) float64) bool {
	for i := range n {
		if number(0) != 0 && number(0) != 1 || number(i) != number(0)+float64(i) {
			return false
		}
	}
	return n > 1
}

// dropNumbering takes the numbers of the rows, and any of the columns, off the
// next table, if it then has the given shape. They show only by that shape.
func (s *sheet) dropNumbering(rows, columns int) bool {
	table := s.rows
	if len(table) > rows && s.numbersColumns(columns) {
		table = table[1:]
	}
	if rows < 1 || len(table) < rows {
		return false
	}
	if !allOfWidth(table[:rows], columns+1) || !counts(rows, func(i int) float64 { return s.numbers[table[i].start] }) {
		return false
	}
	// The rows move up to the one after them, so that numbers stay contiguous.
	s.rows = table
	for i, end := rows-1, table[rows-1].end; i >= 0; i, end = i-1, end-columns {
		copy(s.numbers[end-columns:end], s.numbers[table[i].end-columns:table[i].end])
		table[i].start, table[i].end = end-columns, end
	}
	return true
}

// numbersColumns reports whether the next row does, with or without a corner.
func (s *sheet) numbersColumns(columns int) bool {
	r := s.rows[0]
	return (r.width() == columns || r.width() == columns+1) && counts(columns, func(i int) float64 { return s.numbers[r.end-columns+i] })
}

func allOfWidth(rows []row, width int) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return r.width() != width })
}

// isBareTable reports whether all that is left is rows of one width, with no
// words between them.
func (s *sheet) isBareTable() bool {
	return len(s.rows) > 1 && allOfWidth(s.rows, s.rows[0].width()) &&
		!slices.ContainsFunc(s.rows[1:], func(r row) bool { return r.before != "" })
}

// oddRow names the one row that keeps the next rows from being a table of count
// numbers, which a reader would else notice only at its end, if at all. Without
// widths, the table may have any.
func (s *sheet) oddRow(count int, widths ...int) error {
	const fewest = 3
	if len(s.rows) < fewest {
		return nil
	}
	width := s.rows[2].width()
	if s.rows[0].width() == s.rows[1].width() {
		width = s.rows[0].width()
	}
	if len(widths) > 0 && !slices.Contains(widths, width) || count%width != 0 || count/width < fewest || count/width > len(s.rows) {
		return nil
	}
	table := s.rows[:count/width]
	odd := slices.IndexFunc(table, func(r row) bool { return r.width() != width })
	if odd < 0 || odd == len(table)-1 || table[odd].rest != "" || !allOfWidth(table[odd+1:], width) {
		return nil
	}
	return input.At(s.path, table[odd].line, "this row has %s, where the others have %d", words.Counted(table[odd].width(), "number"), width)
}

// leftover is embedded in each kind of instance.
type leftover struct{ note string }

// Leftover says which numbers after the instance in its file were not used, such
// as an optimum or due dates. It is empty if there were none.
func (l leftover) Leftover() string { return l.note }

// leave describes rows that follow an instance and are no part of it.
func (s *sheet) leave(rows []row, what string) leftover {
	if len(rows) == 0 {
		return leftover{}
	}
	count := rows[len(rows)-1].end - rows[0].start
	return leftover{fmt.Sprintf("%s:%d: ignored %s after %s", s.path, rows[0].line, words.Counted(count, "number"), what)}
}
