package problems

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

// ReadOrdering reads a file in LOLIB's layout: the size n, then an n by n
// matrix of whole numbers. A title above and an optimum below are ignored, and
// a matrix with one row to a line needs no size.
func ReadOrdering(path string) (*Ordering, error) { return read(path, false, parseOrdering) }

func parseOrdering(s *sheet) (*Ordering, error) {
	entries, rest, err := s.squareMatrix("a linear ordering instance")
	if err != nil {
		return nil, err
	}
	o, err := NewOrdering(entries)
	if err != nil {
		return nil, s.blame(err)
	}
	o.leftover = rest
	return o, nil
}

// squareMatrix reads a file that holds one matrix. Errors call it by its kind.
func (s *sheet) squareMatrix(kind string) ([][]int64, leftover, error) {
	s.skipTitleAboveSize()
	n, err := s.matrixSize(kind)
	if err != nil {
		return nil, leftover{}, err
	}
	s.dropNumbering(n, n)
	return s.lastRows(n, n, fmt.Sprintf("the %d×%d matrix", n, n))
}

// skipTitleAboveSize drops a title that starts with a number, such as "1970 table".
func (s *sheet) skipTitleAboveSize() {
	for len(s.rows) > 2 && s.rows[0].rest != "" && s.rows[1].width() == 1 && s.rows[2].width() > 1 {
		s.next()
	}
}

// lastRows takes the table of whole numbers that ends an instance.
func (s *sheet) lastRows(count, width int, what string) ([][]int64, leftover, error) {
	numbers, rows, err := s.take(count*width, what, width)
	if err == nil {
		err = cmp.Or(s.whole(rows, "an entry", -exactLimit), s.end(what))
	}
	if err != nil {
		return nil, leftover{}, err
	}
	return matrix(count, width, func(a, b int) int64 { return int64(numbers[a*width+b]) }), s.leave(s.rows, what), nil
}

func (s *sheet) matrixSize(kind string) (int, error) {
	first := s.rows[0]
	switch n := first.width(); {
	case n == 1:
		return s.size(s.next(), "items", s.values(first)[0], 1, algebra.MaxItems)
	case n == len(s.rows) && n*n == s.remaining():
		return n, nil
	case n+1 == len(s.rows) && s.isBareTable() && s.numbersColumns(n):
		s.next()
		return n, nil
	case s.dropNumbering(len(s.rows), len(s.rows)), s.dropNumbering(len(s.rows)-1, len(s.rows)-1):
		return len(s.rows), nil
	case len(s.rows) == 1 && math.Pow(s.values(first)[0], 2) == float64(n-1): // all on one line
		s.rows[0].start++
		return s.size(first, "items", s.values(first)[0], 1, algebra.MaxItems)
	}
	if i := slices.IndexFunc(s.rows, func(r row) bool { return r.rest != "" }); i >= 0 && first.width() > 2 {
		return 0, s.notNumber(s.rows[i])
	}
	if n := s.rows[len(s.rows)/2].width(); n == len(s.rows) && n > 2 && first.width() != 2 {
		odd := s.rows[slices.IndexFunc(s.rows, func(r row) bool { return r.width() != n })]
		return 0, input.At(s.path, odd.line, "this row has %d numbers, where a matrix of %d rows needs %d", odd.width(), n, n)
	}
	return 0, cmp.Or(s.damage(), input.At(s.path, first.line,
		"%s starts with its size alone on a line, or is a square table; this one starts with %d numbers and has %d rows", kind, first.width(), len(s.rows)))
}

// matrix fills a table row by row.
func matrix(rows, columns int, entry func(row, column int) int64) [][]int64 {
	table := make([][]int64, rows)
	for row := range table {
		table[row] = make([]int64, columns)
		for column := range columns {
			table[row][column] = entry(row, column)
		}
	}
	return table
}
