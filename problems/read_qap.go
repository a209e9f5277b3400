package problems

import (
	"cmp"
	"fmt"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

// ReadQAP reads a file in QAPLIB's layout: the size n, then two n by n matrices
// of whole numbers. Titles, and an optimum or bounds beside the size, are ignored.
func ReadQAP(path string) (*QAP, error) { return read(path, false, parseQAP) }

func parseQAP(s *sheet) (*QAP, error) {
	s.skipTitleAboveSize()
	n, err := s.qapSize()
	if err != nil {
		return nil, err
	}
	s.dropHeading(n * n)
	both, rest, err := s.lastRows(2*n, n, fmt.Sprintf("the two %d×%d matrices", n, n))
	if err != nil {
		return nil, err
	}
	q, err := NewQAP(both[:n], both[n:])
	if err != nil {
		return nil, s.blame(err)
	}
	q.leftover = rest
	return q, nil
}

func (s *sheet) qapSize() (int, error) {
	const widest = 3 // the size, an optimum and a bound
	first, usual := s.rows[0], s.rows[len(s.rows)/2].width()
	switch size, width := s.values(first)[0], first.width(); {
	case 2*size*size == float64(s.remaining()-1): // the matrices may start on this line
		if s.rows[0].start++; width == 1 {
			s.next()
		}
	case 2*usual == len(s.rows) && (width == usual || size != float64(usual)): // rows without a size
		return usual, nil
	case width == 1 || width <= widest && size >= 1:
		s.next()
	default:
		return 0, cmp.Or(s.damage(), input.At(s.path, first.line,
			"an assignment instance starts with its size, or is two square tables; this one starts with %d numbers and has %d rows", width, len(s.rows)))
	}
	return s.size(first, "items", s.values(first)[0], 1, algebra.MaxItems)
}

// dropHeading allows a line of prose after the next count numbers.
func (s *sheet) dropHeading(count int) {
	for i, r := range s.rows {
		if r.start == s.rows[0].start+count {
			s.rows[i].before = ""
		}
	}
}
