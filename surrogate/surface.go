package surrogate

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

// How many points, taken in scattered order, each part of a Surface sees.
const (
	learningPoints = 320 // for the variances of the process; every fourth is held out
	processPoints  = 700
	forestPoints   = 2000
	mostTabulated  = 40 // a space this small, once covered, needs no model
)

// Of more columns than these, the process and the forest see those that tell most.
const processColumns, forestColumns = 300, 48

// A Surface models a function over a whole space, from rows that may crowd
// around one place as a tuner's do. It blends a forest, for cliffs and special
// cases, with a Gaussian process, for smooth trends, in the proportion that
// best predicts rows held out. It is safe for concurrent use.
type Surface struct {
	grid   grid
	sample []cell
	rows   [][]int   // the number at each level of each column
	model  expansion // of (y − mean)/deviation

	mean, deviation  float64
	explained, doubt float64
	table            bool
	judges           int
}

// A point is the rows that fall in one cell.
type point struct {
	cell        cell
	row         []float64 // the first
	mean, count float64
}

// FitSurface fits a surface to the values y, whose squares are finite, at the
// rows x, whose numbers lie in [0, 1]. The sample is a few thousand rows drawn
// evenly from the space: it says what averages are over. Of the settings,
// Categories and Seed count. FitSurface panics if x or the sample is empty.
func FitSurface(x [][]float64, y []float64, sample [][]float64, settings Settings) *Surface {
	categories := make([]int, len(x[0]))
	copy(categories, settings.Categories)
	s := &Surface{grid: newGrid(sample, x, categories)}
	s.sample = stats.Map(sample, s.grid.cell)
	s.model.measure = make(measure, len(s.grid))
	s.grid.measureAlong(stats.Indices(len(s.grid)), s.sample, s.model.measure)
	points := s.merged(x, y)
	points = stats.Pick(points, Scattered(stats.Map(points, func(p point) []float64 { return p.row }), categories, forestPoints))
	if s.standardise(points); s.deviation == 0 {
		return s
	}
	if s.table = len(points) <= mostTabulated && s.isCoveredBy(points); s.table {
		s.tabulate(points, x, y)
	} else {
		s.blend(points, Settings{Categories: categories, Trees: 24, LeafSize: 2, Seed: settings.Seed})
	}
	return s
}

// Predict returns the surface's value at a row.
func (s *Surface) Predict(x []float64) float64 {
	return s.mean + s.deviation*s.model.at(s.grid.cell(x))
}

// OutOfBag returns the share of the variance (R², at least 0) that the surface
// predicts at rows scattered over the space, each hidden from it in turn, and
// the number of those rows.
func (s *Surface) OutOfBag() (explained float64, rows int) { return s.explained, s.judges }

// IsTable reports whether the rows cover a small space, so that the surface is
// just their means. OutOfBag then gives the share of their variance that is not noise.
func (s *Surface) IsTable() bool { return s.table }

// Doubt estimates the share of the variance over the space that the rows
// leave open. Unlike OutOfBag it also counts the regions that have no rows.
func (s *Surface) Doubt() float64 { return s.doubt }

func (s *Surface) merged(x [][]float64, y []float64) (points []point) {
	place := map[string]int{}
	s.rows = stats.Map(s.grid, func(a axis) []int { return make([]int, len(a.values)+1) })
	for i, row := range x {
		c := s.grid.cell(row)
		for column, level := range c {
			s.rows[column][level]++
		}
		if _, ok := place[string(c)]; !ok {
			place[string(c)] = len(points)
			points = append(points, point{cell: c, row: row})
		}
		p := &points[place[string(c)]]
		p.count++
		p.mean += (y[i] - p.mean) / p.count
	}
	return points
}

func (s *Surface) standardise(points []point) {
	means := stats.Map(points[:min(len(points), learningPoints)], func(p point) float64 { return p.mean })
	if s.mean = means[0]; slices.Min(means) == slices.Max(means) {
		return
	}
	s.mean, s.deviation = stat.PopMeanStdDev(means, nil)
	for i := range points {
		points[i].mean = (points[i].mean - s.mean) / s.deviation
	}
}

func (s *Surface) isCoveredBy(points []point) bool {
	return !slices.ContainsFunc(s.sample, func(c cell) bool {
		return !slices.ContainsFunc(points, func(p point) bool { return slices.Equal(p.cell, c) })
	})
}

// tabulate takes the mean of each cell as it is. No cell is left to predict,
// so the judge is the scatter of rows within cells.
func (s *Surface) tabulate(points []point, x [][]float64, y []float64) {
	for _, p := range points {
		var profiles []int32
		for column, level := range p.cell {
			if level != s.grid[column].absent() {
				profiles = append(profiles, s.model.indicator(column, 1<<level))
			}
		}
		s.model.addTerm(p.mean, profiles...)
	}
	var within, uncertain float64
	for i, row := range x {
		miss := (y[i] - s.Predict(row)) / s.deviation
		within += miss * miss / float64(max(len(x)-len(points), 1))
	}
	for _, p := range points {
		uncertain += within / p.count / float64(len(points)-1)
	}
	s.explained, s.judges = max(1-uncertain, 0), len(x)
}
