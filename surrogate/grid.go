package surrogate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// mostLevels is the resolution of a Surface along one column. A set of levels
// fits a uint64 with two to spare, and steps of 1/60 meet the bounds and the middle, where many rows lie.
const mostLevels = 61

// An axis reduces a column to a few levels. The level after the last stands
// for an inactive value, or a category that got no level.
type axis struct {
	categorical bool
	// bounds says that 0 and 1 have levels of their own. A search often tries
	// them, and what happens exactly there must not stand for a whole bin.
	bounds  bool
	values  []float64 // of the levels, rising
	levelOf []uint8   // by category, or by bin for a number
}

// A grid has an axis for each column, and a cell a level for each.
type (
	grid []axis
	cell []uint8
)

// A measure gives the probability of each level of each column, where that column is active.
type measure [][]float64

func newGrid(sample, x [][]float64, categories []int) grid {
	g := make(grid, len(categories))
	for column, count := range categories {
		if count == 0 {
			g[column] = numberAxis(active(sample, column))
		} else {
			g[column] = categoryAxis(count, active(sample, column), active(x, column))
		}
	}
	return g
}

func active(rows [][]float64, column int) (values []float64) {
	for _, row := range rows {
		if !math.IsNaN(row[column]) {
			values = append(values, row[column])
		}
	}
	return values
}

func bin(value float64) int { return int(min(max(value, 0), 1)*(mostLevels-1) + 0.5) }

// numberAxis has a level for each bin that the sample reaches, so that a
// column of few values has exactly those.
func numberAxis(sample []float64) axis {
	var means, counts [mostLevels]float64
	for _, value := range sample {
		counts[bin(value)]++
		means[bin(value)] += (value - means[bin(value)]) / counts[bin(value)]
	}
	a := axis{levelOf: make([]uint8, mostLevels)}
	for b, count := range counts {
		if count > 0 {
			a.values = append(a.values, means[b])
		}
	}
	if a.bounds = len(a.values) == mostLevels && 0 < means[0] && means[mostLevels-1] < 1; a.bounds {
		a.values = slices.Concat([]float64{0}, a.values, []float64{1})
		for b := range a.levelOf {
			a.levelOf[b] = uint8(b + 1)
		}
		return a
	}
	for b := range a.levelOf {
		if len(a.values) > 0 {
			a.levelOf[b] = uint8(floats.NearestIdx(a.values, float64(b)/(mostLevels-1)))
		}
	}
	return a
}

// categoryAxis keeps, of the categories in the sample, those most often seen.
func categoryAxis(count int, sample, seen []float64) axis {
	times := make([]int, count)
	for _, category := range seen {
		times[int(category)]++
	}
	kept := slices.Compact(slices.Sorted(slices.Values(sample)))
	slices.SortStableFunc(kept, func(a, b float64) int { return cmp.Compare(times[int(b)], times[int(a)]) })
	a := axis{categorical: true, values: slices.Sorted(slices.Values(kept[:min(len(kept), mostLevels)]))}
	a.levelOf = slices.Repeat([]uint8{a.absent()}, count)
	for level, category := range a.values {
		a.levelOf[int(category)] = uint8(level)
	}
	return a
}

func (a *axis) absent() uint8 { return uint8(len(a.values)) }

func (a *axis) level(value float64) uint8 {
	switch {
	case math.IsNaN(value):
		return a.absent()
	case a.categorical:
		return a.levelOf[int(value)]
	case a.bounds && value <= 0:
		return 0
	case a.bounds && value >= 1:
		return a.absent() - 1
	}
	return a.levelOf[bin(value)]
}

func (g grid) cell(row []float64) cell {
	c := make(cell, len(g))
	for column := range g {
		c[column] = g[column].level(row[column])
	}
	return c
}

// measureAlong sets m, along some columns, to the frequencies of the levels
// among cells. A column that is absent from them all is spread evenly.
func (g grid) measureAlong(columns []int, cells []cell, m measure) {
	for _, column := range columns {
		last := len(g[column].values)
		counts := make([]float64, last+1)
		for _, c := range cells {
			counts[c[column]]++
		}
		present := float64(len(cells)) - counts[last]
		for level, count := range counts[:last] {
			if counts[level] = count / present; present == 0 {
				counts[level] = 1 / float64(last)
			}
		}
		m[column] = counts[:last]
	}
}
