package problems

import (
	"fmt"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

// ReadQAP reads a file in QAPLIB's layout: the size n, then two n by n matrices
// of whole numbers. Titles, and an optimum or bounds beside the size, are ignored.
func ReadQAP(path string) (*QAP, error) { return read(path, false, parseQAP) }

func parseQAP(s *sheet) (*QAP, error) {
	// A title such as "12 facilities" stands above the size.
	for len(s.rows) > 2 && s.rows[0].rest != "" && s.rows[1].width() == 1 && s.rows[2].width() > 1 {
		s.next()
	}
	n, err := s.qapSize()
	if err != nil {
		return nil, err
	}
	what := fmt.Sprintf("the two %d×%d matrices", n, n)
	s.dropHeading(n * n)
	numbers, rows, err := s.take(2*n*n, what)
	if err != nil {
		return nil, err
	}
	if err := s.whole(rows, "an entry", -exactLimit, exactLimit); err != nil {
		return nil, err
	}
	if err := s.end(what); err != nil {
		return nil, err
	}
	both := matrix(2*n, n, func(i, j int) int64 { return int64(numbers[i*n+j]) })
	q, err := NewQAP(both[:n], both[n:])
	return q, s.blame(err)
}

func (s *sheet) qapSize() (int, error) {
	const widest = 3 // the size, an optimum and a bound
	first := s.rows[0]
	switch size, width := s.values(first)[0], first.width(); {
	case 2*size*size == float64(s.remaining()-1): // the matrices may start on this line
		if s.rows[0].start++; width == 1 {
			s.next()
		}
	case 2*width == len(s.rows) && 2*width*width == s.remaining():
		return width, nil
	case width <= widest:
		s.next()
	default:
		return 0, input.At(s.path, first.line,
			"an assignment instance starts with its size, not with %d numbers; is this file of another problem?", width)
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
