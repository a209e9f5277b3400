package problems

import (
	"fmt"
	"math"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

// ReadOrdering reads a file in LOLIB's layout: the size n, then an n by n
// matrix of whole numbers. A title above and an optimum below are ignored, and
// a matrix with one row to a line needs no size.
func ReadOrdering(path string) (*Ordering, error) { return read(path, false, parseOrdering) }

func parseOrdering(s *sheet) (*Ordering, error) {
	// A title such as "1970 table" stands above the size.
	for len(s.rows) > 2 && s.rows[0].rest != "" && s.rows[1].width() == 1 && s.rows[2].width() > 1 {
		s.next()
	}
	n, err := s.orderingSize()
	if err != nil {
		return nil, err
	}
	what := fmt.Sprintf("the %d×%d matrix", n, n)
	numbers, rows, err := s.take(n*n, what)
	if err != nil {
		return nil, err
	}
	if err := s.whole(rows, "an entry", -exactLimit, exactLimit); err != nil {
		return nil, err
	}
	if err := s.end(what); err != nil {
		return nil, err
	}
	o, err := NewOrdering(matrix(n, n, func(a, b int) int64 { return int64(numbers[a*n+b]) }))
	return o, s.blame(err)
}

func (s *sheet) orderingSize() (int, error) {
	first := s.rows[0]
	switch n := first.width(); {
	case n == 1:
		return s.size(s.next(), "items", s.values(first)[0], 1, algebra.MaxItems)
	case n == len(s.rows) && n*n == s.remaining():
		return n, nil
	case len(s.rows) == 1 && math.Pow(s.values(first)[0], 2) == float64(n-1): // all on one line
		s.rows[0].start++
		return s.size(first, "items", s.values(first)[0], 1, algebra.MaxItems)
	}
	return 0, input.At(s.path, first.line,
		"a linear ordering instance starts with its size alone on a line, not with %d numbers; is this file of another problem?", first.width())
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
