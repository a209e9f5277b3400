package problems

import (
	"math"

	"github.com/aeatune/aeatune/internal/input"
)

// shopTimes recognises the layout that follows a header, and returns
// times[job][machine].
func (s *sheet) shopTimes(h shopHeader) ([][]int64, error) {
	n, m := h.jobs, h.machines
	numbered := s.dropNumbering(m, n) || s.dropNumbering(n, m) || s.dropNumbering(n, 2*m)
	switch {
	case !numbered && s.hasJobBlocks(n, m):
		return s.jobBlocks(h)
	case s.hasPairs(n, m):
		return s.pairs(h)
	}
	numbers, rows, err := s.takeTimes(n*m, h)
	if err != nil {
		return nil, err
	}
	switch {
	case allOfWidth(rows, m) && s.namesRows(namesJob, namesMachine):
	case n == m || n == 1 || m == 1 || !allOfWidth(rows, m) || h.wrapsAt(m):
		return matrix(n, m, func(job, machine int) int64 { return int64(numbers[machine*n+job]) }), nil
	case n < m:
		return nil, input.At(s.path, h.line, "%d rows of %d times could be %s, or the reverse; give the jobs first, then one row for each machine", n, m, h)
	}
	return matrix(n, m, func(job, machine int) int64 { return int64(numbers[job*m+machine]) }), nil
}

// wrapsAt reports whether lines of the given width are pieces of machines'
// rows. Copies with Taillard's full header wrap them at twenty numbers.
func (h shopHeader) wrapsAt(width int) bool { return width == 20 && h.jobs%20 == 0 && h.width() == 5 }

func (s *sheet) takeTimes(count int, h shopHeader) ([]float64, []row, error) {
	numbers, rows, err := s.take(count, h.String(), h.jobs, h.machines, 2*h.machines)
	if err != nil {
		return nil, nil, err
	}
	return numbers, rows, s.whole(rows, "a time", 0)
}

// hasPairs reports whether every other number names a machine, each once for
// each job. It looks at the first few jobs only, so that a damaged file is not
// taken for plain times with something after them.
func (s *sheet) hasPairs(n, m int) bool {
	const enough = 8 // pairs: too many to be a coincidence
	numbers := s.numbers[len(s.numbers)-s.remaining():]
	pairs := min(n*m, max(m, enough), len(numbers)/2)
	if pairs == 0 || pairs < enough && (s.rows[0].width() != 2*m || n == 2*m && len(numbers) == n*m) {
		return false
	}
	for i := range pairs {
		machine := numbers[2*i]
		if machine != math.Trunc(machine) || machine < 0 || machine > float64(m) {
			return false
		}
		for earlier := i - i%m; earlier < i; earlier++ {
			if numbers[2*earlier] == machine {
				return false
			}
		}
	}
	return true
}

// pairs reads "machine time" pairs, with machines counted from 0 or from 1.
func (s *sheet) pairs(h shopHeader) ([][]int64, error) {
	m := h.machines
	numbers, rows, err := s.takeTimes(2*h.jobs*m, h)
	if err != nil {
		return nil, err
	}
	first := min(numbers[0], 1)
	for _, r := range rows {
		for at := r.start - rows[0].start; at < r.end-rows[0].start; at++ {
			if want := first + float64(at/2%m); at%2 == 0 && numbers[at] != want {
				return nil, input.At(s.path, r.line, "job %d goes to machine %s instead of %s; in a flowshop, all jobs visit the machines in order",
					at/(2*m)+1, plain(numbers[at]), plain(want))
			}
		}
	}
	return matrix(h.jobs, m, func(job, machine int) int64 { return int64(numbers[2*(job*m+machine)+1]) }), nil
}

// hasJobBlocks recognises ParadisEO's layout: a seed, then three lines for each
// job, with its index, its due date and its times.
func (s *sheet) hasJobBlocks(n, m int) bool {
	return n > 1 && m > 1 && len(s.rows) >= 4 &&
		s.rows[0].width() == 1 && s.rows[1].width() == 1 && s.rows[2].width() == 1 && s.rows[3].width() == m
}

func (s *sheet) jobBlocks(h shopHeader) ([][]int64, error) {
	s.next()
	length := 2 + h.machines
	numbers, _, err := s.takeTimes(h.jobs*length, h)
	if err != nil {
		return nil, err
	}
	return matrix(h.jobs, h.machines, func(job, machine int) int64 { return int64(numbers[job*length+2+machine]) }), nil
}
