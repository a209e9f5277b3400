package problems

import (
	"fmt"
	"math"

	"github.com/aeatune/aeatune/internal/input"
)

// ReadLandscape reads a file in one of CBBOC's layouts. The header is
// "N evals K" (2015), "N evals width rows" (2016) or just "N K". Each
// sub-function follows as its bits, from 0, and then its values.
func ReadLandscape(path string) (*Landscape, error) { return read(path, true, parseLandscape) }

func parseLandscape(s *sheet) (*Landscape, error) {
	s.skipTitle(2)
	n, width, count, err := s.landscapeHeader()
	if err != nil {
		return nil, err
	}
	what, length := fmt.Sprintf("%d sub-functions of %d bits", count, width), width+1<<width
	if count > maxNumbers/length {
		return nil, input.At(s.path, 0, "%s are more than the limit of %d numbers", what, maxNumbers)
	}
	s.dropNumbering(count, length)
	numbers, rows, err := s.take(count*length, what, length)
	if err != nil {
		return nil, err
	}
	if err := s.end(what); err != nil {
		return nil, err
	}
	subfunctions, first := make([]Subfunction, count), rows[0].start
	for i := range subfunctions {
		for rows[0].end <= first+i*length {
			rows = rows[1:]
		}
		entry := numbers[i*length:][:length]
		subfunctions[i].Values = entry[width:]
		for _, bit := range entry[:width] {
			if bit != math.Trunc(bit) || bit < 0 || bit >= float64(n) {
				return nil, input.At(s.path, rows[0].line, "sub-function %d reads bit %s, but the bits are 0 to %d", i+1, plain(bit), n-1)
			}
			subfunctions[i].Bits = append(subfunctions[i].Bits, int(bit))
		}
	}
	l, err := NewLandscape(n, subfunctions)
	if err != nil {
		return nil, s.blame(err)
	}
	l.leftover = s.leave(s.rows, what)
	return l, nil
}

func (s *sheet) landscapeHeader() (n, width, count int, err error) {
	r := s.next()
	header := s.values(r)
	if len(header) < 2 || len(header) > 4 {
		return 0, 0, 0, input.At(s.path, r.line,
			`an NK landscape starts with "N evals K" or "N evals width rows", but the count of numbers on this line is %d`, len(header))
	}
	if n, err = s.size(r, "bits", header[0], 1, MaxBits); err != nil {
		return 0, 0, 0, err
	}
	if len(header) < 4 {
		k, err := s.size(r, "neighbours (K)", header[len(header)-1], 0, MaxWidth-1)
		return n, k + 1, n, err
	}
	if width, err = s.size(r, "bits in a sub-function", header[2], 1, MaxWidth); err != nil {
		return 0, 0, 0, err
	}
	count, err = s.size(r, "sub-functions", header[3], 1, maxLines)
	return n, width, count, err
}
