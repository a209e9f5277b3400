package problems

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
)

// ReadTSP reads a symmetric or asymmetric instance in TSPLIB's format, with any
// of its kinds of distance and layouts of a matrix. A file without TSPLIB's
// sections is a plain matrix of distances, as ReadOrdering takes one.
func ReadTSP(path string) (*TSP, error) {
	text, err := input.ReadNumbers(path, maxFileSize)
	if err != nil {
		return nil, err
	}
	f, err := scanTSPLIB(path, text)
	switch {
	case err != nil:
		return nil, err
	case f.hasSections() || f.word("EDGE_WEIGHT_TYPE") != "":
		return f.tsp()
	}
	s, err := scan(path, text, false)
	if err != nil {
		return nil, err
	}
	distances, rest, err := s.squareMatrix("without TSPLIB's sections, such as NODE_COORD_SECTION, a table of distances")
	if err != nil {
		return nil, err
	}
	t, err := NewTSP(distances)
	if err != nil {
		return nil, s.blame(err)
	}
	t.leftover = rest
	return t, nil
}

func (f *tsplibFile) tsp() (*TSP, error) {
	switch kind := f.word("TYPE"); kind {
	case "", "TSP", "ATSP":
	case "TOUR":
		return nil, f.fault("TYPE", "%w: it is a tour", ErrNoInstance)
	default:
		return nil, f.fault("TYPE", "the TYPE is %q; only TSP and ATSP are travelling salesperson problems", input.Excerpt(kind))
	}
	for _, constraint := range []string{"FIXED_EDGES_SECTION", "EDGE_DATA_SECTION"} {
		if f.entries[constraint] != nil {
			return nil, f.fault(constraint, "%s is not supported: every order of the cities must be a tour", constraint)
		}
	}
	n, err := strconv.Atoi(f.word("DIMENSION"))
	if err != nil || n < 1 || n > algebra.MaxItems {
		return nil, f.fault("DIMENSION", "DIMENSION is given as %q; it must be a whole number from 1 to %d", input.Excerpt(f.word("DIMENSION")), algebra.MaxItems)
	}
	kind, valid := f.word("EDGE_WEIGHT_TYPE"), []string{"EXPLICIT"}
	if kind == "EXPLICIT" {
		return f.explicit(n)
	}
	for _, m := range metrics {
		if valid = append(valid, m.name); m.name == kind {
			return f.measured(n, m)
		}
	}
	return nil, f.unknown("EDGE_WEIGHT_TYPE", valid)
}

// measured reads a line for each city, in any order: its number and coordinates.
func (f *tsplibFile) measured(n int, m metric) (*TSP, error) {
	const name = "NODE_COORD_SECTION"
	width := 1 + m.dimensions
	if e := f.entries[name]; e != nil {
		for _, r := range e.rows {
			if r.rest == "" && r.width()%width != 0 {
				return nil, input.At(f.path, r.line, "a city of %s has a number and %d coordinates, but this line has %d numbers", m.name, m.dimensions, r.width())
			}
		}
	}
	s, err := f.section(name, n*width, fmt.Sprint(n, " cities"))
	if err != nil {
		return nil, err
	}
	first := 1.0
	for city := range slices.Chunk(s.numbers, width) {
		if city[0] == 0 {
			first = 0
		}
	}
	points, seen := make([]point, n), make([]bool, n)
	for _, r := range s.rows {
		for city := range slices.Chunk(s.values(r), width) {
			switch at := city[0] - first; {
			case at != math.Trunc(at) || at < 0 || at >= float64(n):
				return nil, input.At(f.path, r.line, "there is no city %s; they are numbered from %v to %d", plain(city[0]), first, n-1+int(first))
			case seen[int(at)]:
				return nil, input.At(f.path, r.line, "city %s is listed twice", plain(city[0]))
			default:
				seen[int(at)] = true
				copy(points[int(at)][:], city[1:])
			}
		}
	}
	t, err := newMetricTSP(points, m)
	return t, s.blame(err)
}

// layout says which entries of a matrix are listed, row by row.
type layout struct{ below, diagonal, above bool }

// In a symmetric matrix, the columns of one triangle are the rows of the other.
var matrixLayouts = map[string]layout{
	"FULL_MATRIX": {true, true, true},
	"UPPER_ROW":   {false, false, true}, "UPPER_DIAG_ROW": {false, true, true},
	"LOWER_COL": {false, false, true}, "LOWER_DIAG_COL": {false, true, true},
	"LOWER_ROW": {true, false, false}, "LOWER_DIAG_ROW": {true, true, false},
	"UPPER_COL": {true, false, false}, "UPPER_DIAG_COL": {true, true, false},
}

// columns returns the range of columns that is listed for a row.
func (l layout) columns(row, n int) (from, to int) {
	if from, to = row, row+1; !l.diagonal {
		from, to = to, from
	}
	if l.below {
		from = 0
	}
	if l.above {
		to = n
	}
	return from, to
}

func (f *tsplibFile) explicit(n int) (*TSP, error) {
	format := f.word("EDGE_WEIGHT_FORMAT")
	l, ok := matrixLayouts[format]
	if !ok {
		return nil, f.unknown("EDGE_WEIGHT_FORMAT", slices.Sorted(maps.Keys(matrixLayouts)))
	}
	count := 0
	for a := range n {
		from, to := l.columns(a, n)
		count += to - from
	}
	s, err := f.section("EDGE_WEIGHT_SECTION", count, fmt.Sprintf("the %s of %d cities", format, n))
	if err != nil {
		return nil, err
	}
	if err := s.whole(s.rows, "a distance", -exactLimit); err != nil {
		return nil, err
	}
	distances, numbers := zeros(n), s.numbers
	for a := range n {
		for b, to := l.columns(a, n); b < to; b, numbers = b+1, numbers[1:] {
			if distances[a][b] = int64(numbers[0]); l.below != l.above {
				distances[b][a] = distances[a][b]
			}
		}
	}
	t, err := NewTSP(distances)
	return t, s.blame(err)
}
