package problems

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

// ReadFlowshops reads the one or more instances of a file. Each has a header
// that starts with the numbers of jobs and machines, and then its times: a row
// for each machine (Taillard), a row of "machine time" pairs for each job
// (OR-Library, VRF), or a row of times for each job. Titles, seeds, bounds and
// due dates are ignored. A table headed like job,m1,m2 needs no sizes.
func ReadFlowshops(path string) ([]*Flowshop, error) { return read(path, false, parseFlowshops) }

// shopHeader is the line that starts an instance.
type shopHeader struct {
	row
	jobs, machines int
}

func parseFlowshops(s *sheet) ([]*Flowshop, error) {
	if s.skipTitle(2); s.isJobTable() {
		shop, err := s.jobTable()
		if err != nil {
			return nil, err
		}
		return []*Flowshop{shop}, nil
	}
	if err := s.checkSized(); err != nil {
		return nil, err
	}
	var all []*Flowshop
	for len(s.rows) > 0 {
		h, err := s.shopHeader()
		if err != nil {
			return nil, err
		}
		times, err := s.shopTimes(h)
		if err != nil {
			return nil, err
		}
		f, err := NewFlowshop(times)
		if err != nil {
			return nil, s.blame(err)
		}
		all = append(all, f)
		if err := s.skipToNextShop(h, f); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (s *sheet) shopHeader() (h shopHeader, err error) {
	const widest = 8
	h.row = s.next()
	if h.width() == 1 && len(s.rows) > 0 && s.rows[0].width() == 1 {
		h.end = s.next().end // one size to a line
	}
	if h.width() < 2 || h.width() > widest {
		return h, input.At(s.path, h.line,
			"a flowshop starts with its numbers of jobs and machines, but the count of numbers on this line is %d", h.width())
	}
	jobs, machines := s.values(h.row)[0], s.values(h.row)[1]
	if namesMachinesFirst(h.before) && len(s.rows) > 0 && float64(s.rows[0].width()) == machines {
		jobs, machines = machines, jobs
	}
	if h.jobs, err = s.size(h.row, "jobs", jobs, 1, algebra.MaxItems); err != nil {
		return h, err
	}
	h.machines, err = s.size(h.row, "machines", machines, 1, MaxMachines)
	return h, err
}

func namesMachinesFirst(heading string) bool {
	before, _, found := strings.Cut(strings.ToLower(heading), "job")
	return found && strings.Contains(before, "machine")
}

// skipToNextShop passes over bounds and due dates, but not over what looks like
// one more row of times.
func (s *sheet) skipToNextShop(last shopHeader, f *Flowshop) error {
	after := s.rows
	for first := true; len(s.rows) > 0 && !s.startsShop(last); first = false {
		r := s.next()
		likeTimes := slices.Contains([]int{f.jobs, f.machines, 2 * f.machines}, r.width()) &&
			slices.Max(s.values(r)) <= 2*float64(slices.Max(f.times))
		if first && r.before == "" && r.width() > 2 && likeTimes {
			return input.At(s.path, r.line, "more times follow %s; is the header right?", last)
		}
	}
	f.leftover = s.leave(after[:len(after)-len(s.rows)], last.String())
	return nil
}

// startsShop reports whether the next row is a header like the last one.
func (s *sheet) startsShop(last shopHeader) bool {
	r := s.rows[0]
	if r.width() != last.width() {
		return false
	}
	sizes := s.values(r)[:2]
	switch {
	case slices.Equal(sizes, s.values(last.row)[:2]), r.before != "" && r.before == last.before:
		return true
	case len(s.rows) == 1 || s.rows[1].width() == r.width() && r.before == "":
		return false
	}
	next := float64(s.rows[1].width())
	return next == sizes[0] || next == sizes[1] || next == 2*sizes[1]
}

func (h shopHeader) String() string { return fmt.Sprintf("%d jobs on %d machines", h.jobs, h.machines) }
