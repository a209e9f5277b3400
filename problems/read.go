package problems

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// read decodes a file and parses its numbers.
func read[T any](path string, decimals bool, parse func(*sheet) (T, error)) (none T, err error) {
	text, err := input.ReadNumbers(path, maxFileSize)
	if err != nil {
		return none, err
	}
	s, err := scan(path, text, decimals)
	if err != nil {
		return none, err
	}
	return parse(s)
}

// blame makes a constructor's error one of the file.
func (s *sheet) blame(err error) error {
	if err == nil {
		return nil
	}
	return &input.Error{File: s.path, Cause: err}
}

// skipTitle drops leading lines such as "20 jobs on 5 machines", which start
// with a number but are no header.
func (s *sheet) skipTitle(headerWidth int) {
	for len(s.rows) > 1 && s.rows[0].rest != "" && s.rows[0].width() < headerWidth {
		s.rows = s.rows[1:]
	}
}

func (s *sheet) values(r row) []float64 { return s.numbers[r.start:r.end] }

// next takes one row.
func (s *sheet) next() row {
	r := s.rows[0]
	s.rows, s.taken = s.rows[1:], r.line
	return r
}

// size checks a count in a header.
func (s *sheet) size(r row, what string, value float64, least, most int) (int, error) {
	if value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		return 0, input.At(s.path, r.line, "the number of %s is given as %s; it must be a whole number from %d to %d",
			what, plain(value), least, most)
	}
	return int(value), nil
}

// take returns the next count numbers and their rows. They must end where a
// line ends, with no words among them. Widths are those of their rows, where
// these are not wrapped.
func (s *sheet) take(count int, what string, widths ...int) ([]float64, []row, error) {
	if err := s.oddRow(count, widths...); err != nil && len(widths) > 0 {
		return nil, nil, err
	}
	got := 0
	for i, r := range s.rows {
		got += r.width()
		switch {
		case i > 0 && r.before != "":
			return nil, nil, cmp.Or(s.damage(), input.At(s.path, r.beforeLine, "found %q after %d of the %d numbers of %s",
				input.Excerpt(r.before), got-r.width(), count, what))
		case r.rest != "":
			return nil, nil, s.notNumber(r)
		case got > count:
			return nil, nil, cmp.Or(s.oddRow(count), input.At(s.path, r.line,
				"the %d numbers of %s end in the middle of this line; the header is wrong, or numbers are missing or extra", count, what))
		case got == count:
			rows := s.rows[:i+1]
			s.rows, s.taken = s.rows[i+1:], r.line
			return s.numbers[rows[0].start:r.end], rows, nil
		}
	}
	return nil, nil, cmp.Or(s.damage(), s.oddRow(count),
		input.At(s.path, 0, "ends after %d of the %d numbers of %s; the file is cut short or its header is wrong", got, count, what))
}

// damage names the first row not yet taken whose first number is mistyped.
func (s *sheet) damage() error {
	for _, r := range s.mistyped {
		if r.line > s.taken && r.line != s.frame.Line {
			return s.notNumber(r)
		}
	}
	return nil
}

func (s *sheet) notNumber(r row) error {
	word := r.rest
	if end := strings.IndexFunc(word, isSeparator); end > 0 {
		word = word[:end]
	}
	return input.At(s.path, r.line, "%q is not a number", input.Excerpt(word))
}

// whole checks that rows hold only whole numbers from least to exactLimit.
func (s *sheet) whole(rows []row, what string, least float64) error {
	for _, r := range rows {
		for _, value := range s.values(r) {
			if value != math.Trunc(value) || value < least || value > exactLimit {
				return input.At(s.path, r.line, "%s is %s; it must be a whole number from %s to %s",
					what, plain(value), plain(least), plain(exactLimit))
			}
		}
	}
	return nil
}

// end checks what follows an instance: a few numbers, such as its optimum, or
// anything under a heading. More than that means that the header is wrong.
func (s *sheet) end(what string) error {
	const mostExtra = 3
	extra := 0
	for _, r := range s.rows {
		if r.before != "" {
			break
		}
		if extra += r.width(); extra > mostExtra {
			return input.At(s.path, s.rows[0].line, "%d more numbers follow %s; is the header right?", s.remaining(), what)
		}
	}
	return nil
}

// remaining counts the numbers not yet taken.
func (s *sheet) remaining() int {
	if len(s.rows) == 0 {
		return 0
	}
	return len(s.numbers) - s.rows[0].start
}

func plain(value float64) string { return strconv.FormatFloat(value, 'g', 16, 64) }
