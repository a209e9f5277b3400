package problems

import (
	"cmp"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// Headings and labels that tell which way round a table of times is.
var (
	namesJob     = lazyregexp.New(`(?i)^((job|task|order)s?([^a-z]|id|no|$)|j[ _.-]?\d)`)
	namesMachine = lazyregexp.New(`(?i)^((machine|stage|station)s?([^a-z]|id|no|$)|m[ _.-]?\d)`)
	namesSize    = lazyregexp.New(`(?i)^(job|machine)s?$`)
	namesNoTime  = lazyregexp.New(`(?i)^(due|deadline|weight|priority|release|arrival|total|sum)([^a-z]|date|$)`)
)

func isNoTime(heading string) bool {
	return namesNoTime.MatchString(heading) || namesSize.MatchString(heading)
}

// namesRows reports whether the frame calls the rows one thing, or all the
// columns the other.
func (s *sheet) namesRows(rows, columns lazyregexp.Regexp) bool {
	other := func(heading string) bool { return !columns.MatchString(heading) && !isNoTime(heading) }
	return slices.ContainsFunc(s.frame.Rows, rows.MatchString) || len(s.frame.Columns) > 0 && !slices.ContainsFunc(s.frame.Columns, other)
}

// isJobTable reports whether the file has headings or labels in place of a line of sizes.
func (s *sheet) isJobTable() bool {
	f := s.frame
	headsSizes := len(f.Columns) > 1 && namesSize.MatchString(f.Columns[1]) || len(f.Columns) > 0 && f.Rows != nil && namesSize.MatchString(f.Columns[0])
	named := s.namesRows(namesJob, namesMachine) || s.namesRows(namesMachine, namesJob)
	if f.Line == 0 || s.rows[0].line < f.Line || headsSizes {
		return false
	}
	// A file with its sizes may have been saved as a table too.
	return named && (len(s.rows) == 1 || s.rows[0].width() != 2 || s.rows[1].width() == 2) || s.isBareTable() && (f.Rows != nil || len(f.Columns) > 2)
}

// jobTable reads a table with a row for each job, or for each machine.
func (s *sheet) jobTable() (*Flowshop, error) {
	f := s.frame
	byJob, byMachine := s.namesRows(namesJob, namesMachine), s.namesRows(namesMachine, namesJob)
	if i := slices.IndexFunc(f.Columns, isNoTime); i >= 0 {
		return nil, input.At(s.path, f.Line, "the column %q holds no processing times; remove it", input.Excerpt(f.Columns[i]))
	}
	if i := slices.IndexFunc(f.Labels, namesNoTime.MatchString); i >= 0 && i < len(s.rows) {
		return nil, input.At(s.path, s.rows[i].line, "the row %q holds no processing times; remove it", input.Excerpt(f.Labels[i]))
	}
	if byJob == byMachine {
		return nil, input.At(s.path, f.Line,
			`the table's header does not say whether a row is a job or a machine; head its columns m1, m2, … or j1, j2, …, or put "JOBS MACHINES" as two numbers above it`)
	}
	rows, width := s.rows, len(f.Columns)
	if width == 0 {
		width = rows[0].width()
	}
	if f.Wordy > 0 {
		return nil, input.At(s.path, f.Wordy, "this row holds words in place of times")
	}
	for _, r := range rows {
		if r.rest == "" && r.width() != width {
			return nil, input.At(s.path, r.line, "this row does not have a time in each of the %d columns of line %d", width, f.Line)
		}
	}
	numbers, _, err := s.take(len(rows)*width, "the table")
	if err == nil {
		err = s.whole(rows, "a time", 0)
	}
	if err = cmp.Or(err, s.damage()); err != nil {
		return nil, err
	}
	times := matrix(len(rows), width, func(job, machine int) int64 { return int64(numbers[job*width+machine]) })
	if byMachine {
		times = matrix(width, len(rows), func(job, machine int) int64 { return int64(numbers[machine*width+job]) })
	}
	shop, err := NewFlowshop(times)
	return shop, s.blame(err)
}

// checkSized refuses a table whose first row of times would pass for the sizes.
func (s *sheet) checkSized() error {
	first := s.rows[0]
	if first.width() < 2 || !s.isBareTable() || s.remaining() == 4 {
		return nil
	}
	jobs, machines, width := s.values(first)[0], s.values(first)[1], float64(first.width())
	below := float64(s.remaining()) - width
	switch {
	case (width == jobs || width == machines) && below >= jobs*machines, width == 2*machines && below >= 2*jobs*machines:
		return nil
	case slices.ContainsFunc(s.frame.Columns, namesJob.MatchString) && slices.ContainsFunc(s.frame.Columns, namesMachine.MatchString) && width > 2:
		return input.At(s.path, s.frame.Line, "the table must have one row for each job and one column for each machine, with a header such as job,m1,m2")
	}
	return input.At(s.path, first.line,
		`%s jobs on %s machines do not fit the %d rows of %d numbers below; if this line holds times too, put the numbers of jobs and machines above it, or a header such as job,m1,m2`,
		plain(jobs), plain(machines), len(s.rows)-1, first.width())
}
