package surrogate

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
)

// A profile is a function of one column. It has a value for each level, and
// then their mean, which is what an inactive column gets.
type profile struct {
	column int
	at     []float64
}

// A term is a weight times a product of profiles, each of another column.
type term struct {
	weight   float64
	profiles []int32
}

// An expansion is a sum of terms. The leaves of a forest and the kernels of
// a Gaussian process both take this form, in which averaging over any columns
// is exact and cheap.
type expansion struct {
	measure  measure
	profiles []profile
	terms    []term
}

func (e *expansion) addProfile(column int, values []float64) int32 {
	mean := floats.Dot(e.measure[column], values)
	e.profiles = append(e.profiles, profile{column, append(values[:len(values):len(values)], mean)})
	return int32(len(e.profiles) - 1)
}

// indicator adds the profile that is 1 on a set of levels and 0 elsewhere.
func (e *expansion) indicator(column int, levels uint64) int32 {
	values := make([]float64, len(e.measure[column]))
	for level := range values {
		values[level] = float64(levels >> level & 1)
	}
	return e.addProfile(column, values)
}

func (e *expansion) addTerm(weight float64, profiles ...int32) {
	e.terms = append(e.terms, term{weight, profiles})
}

// columns returns those on which the expansion depends.
func (e *expansion) columns() []int {
	return stats.Distinct(stats.Map(e.profiles, func(p profile) int { return p.column }))
}

func (e *expansion) at(c cell) (sum float64) {
	values := make([]float64, len(e.profiles))
	for i, p := range e.profiles {
		values[i] = p.at[c[p.column]]
	}
	for _, t := range e.terms {
		product := t.weight
		for _, p := range t.profiles {
			if product *= values[p]; product == 0 {
				break
			}
		}
		sum += product
	}
	return sum
}

// noColumn stands for a column of one level, on which nothing depends.
const noColumn = -1

// partial returns the mean under m over all columns but two, by their levels.
func (e *expansion) partial(m measure, a, b int) [][]float64 {
	// A term without a profile of a column is level along it.
	along := func(p int32, column int) []float64 {
		switch {
		case column == noColumn:
			return []float64{1}
		case p < 0:
			return slices.Repeat([]float64{1}, len(m[column]))
		}
		return e.profiles[p].at[:len(m[column])]
	}
	table := stats.Map(along(-1, a), func(float64) []float64 { return make([]float64, len(along(-1, b))) })
	for _, t := range e.averaged(m, a, b) {
		row := along(t.profiles[1], b)
		for i, value := range along(t.profiles[0], a) {
			floats.AddScaled(table[i], t.weight*value, row)
		}
	}
	return table
}

// averaged returns terms that have two profiles, of a and of b, with -1 for none.
func (e *expansion) averaged(m measure, a, b int) (left []term) {
	means := stats.Map(e.profiles, func(p profile) float64 { return floats.Dot(m[p.column], p.at[:len(p.at)-1]) })
	place := map[[2]int32]int{}
	for _, t := range e.terms {
		weight, kept := t.weight, [2]int32{-1, -1}
		for _, p := range t.profiles {
			switch e.profiles[p].column {
			case a:
				kept[0] = p
			case b:
				kept[1] = p
			default:
				weight *= means[p]
			}
		}
		i, ok := place[kept]
		if !ok {
			i, place[kept] = len(left), len(left)
			left = append(left, term{profiles: []int32{kept[0], kept[1]}})
		}
		left[i].weight += weight
	}
	return left
}
