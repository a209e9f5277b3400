package surrogate

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

// pairedColumns is the number of columns among which interactions are sought.
const pairedColumns = 10

// An Effect is the partial dependence of a surface on one column: its mean
// over all the others, where that column is active.
type Effect struct {
	Values []float64 // of the column, rising
	Means  []float64 // of the surface, for each of those
	Rows   []int     // how many of the fitted rows lie at each
	// Share is the part of the surface's variance that the column causes
	// alone. One that is active in half the space counts half.
	Share float64
}

// An Interaction is the partial dependence of a surface on two columns.
type Interaction struct {
	A, B  int
	Means [][]float64 // by the Values of A's effect, then by those of B's
	// Share is the part of the variance that the two cause together, beyond what they do alone.
	Share float64
}

// Decompose splits the variance of the surface by functional ANOVA. It returns
// the effect of each column, and the interactions, strongest first, among the
// ten columns that matter most. The shares add up to at most 1.
func (s *Surface) Decompose() ([]Effect, []Interaction) {
	effects, centred := make([]Effect, len(s.grid)), make([][]float64, len(s.grid))
	var alone, together float64
	for column := range effects {
		effects[column], centred[column] = s.effect(column)
		alone += effects[column].Share
	}
	var interactions []Interaction
	strong := s.strongest()
	for i, a := range strong {
		for _, b := range strong[i+1:] {
			if pair, ok := s.interaction(a, b); ok {
				interactions = append(interactions, pair)
				together += pair.Share
			}
		}
	}
	if total := alone + max(together, s.leftBy(centred)); total > 0 {
		for i := range effects {
			effects[i].Share /= total
		}
		for i := range interactions {
			interactions[i].Share /= total
		}
	}
	slices.SortStableFunc(interactions, func(p, q Interaction) int { return cmp.Compare(q.Share, p.Share) })
	return effects, interactions
}

// where returns the measure of the part of the space in which the columns are active, and its size.
func (s *Surface) where(columns ...int) (m measure, size float64) {
	isOutside := func(c cell) bool {
		return slices.ContainsFunc(columns, func(column int) bool { return c[column] == s.grid[column].absent() })
	}
	if !slices.ContainsFunc(s.sample, isOutside) {
		return s.model.measure, 1
	}
	inside := slices.DeleteFunc(slices.Clone(s.sample), isOutside)
	// The other columns have no part in any average.
	m, needed := slices.Clone(s.model.measure), slices.Concat(columns, s.model.columns())
	s.grid.measureAlong(stats.Distinct(needed), inside, m)
	return m, float64(len(inside)) / float64(len(s.sample))
}

// effect gives a variance for the share. It also returns the means less their
// own mean, with a last 0 for the absent level.
func (s *Surface) effect(column int) (e Effect, centred []float64) {
	m, size := s.where(column)
	if size == 0 {
		return e, []float64{0}
	}
	means := s.model.partial(m, noColumn, column)[0]
	mean, variance := stat.PopMeanVariance(means, m[column])
	centred = slices.Concat(means, []float64{mean})
	floats.AddConst(-mean, centred)
	return Effect{slices.Clone(s.grid[column].values), s.restored(means), slices.Clone(s.rows[column][:len(means)]), size * max(variance, 0)}, centred
}

// interaction gives a variance for the share, and false if the columns are never active together.
func (s *Surface) interaction(a, b int) (Interaction, bool) {
	m, size := s.where(a, b)
	if size == 0 {
		return Interaction{}, false
	}
	pair := Interaction{A: a, B: b, Means: s.model.partial(m, a, b)}
	alongB := make([]float64, len(m[b]))
	for i, row := range pair.Means {
		floats.AddScaled(alongB, m[a][i], row)
	}
	for i, row := range pair.Means {
		beyond := floats.SubTo(make([]float64, len(row)), row, alongB)
		pair.Share += size * m[a][i] * max(stat.PopVariance(beyond, m[b]), 0)
		s.restored(row)
	}
	return pair, true
}

// strongest returns the columns whose values matter most, alone or with
// others, as swapping them between rows of the sample shows.
func (s *Surface) strongest() (columns []int) {
	const swaps = 48
	change, used := make([]float64, len(s.grid)), s.model.columns()
	for i := 0; i < swaps && i+1 < len(s.sample); i++ {
		c := slices.Clone(s.sample[i])
		before := s.model.at(c)
		for _, column := range used {
			c[column] = s.sample[i+1][column]
			step := s.model.at(c) - before
			change[column] += step * step
			c[column] = s.sample[i][column]
		}
	}
	for column, a := range s.grid {
		if len(a.values) > 1 {
			columns = append(columns, column)
		}
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(change[b], change[a]) })
	return columns[:min(len(columns), pairedColumns)]
}

// leftBy returns the variance over the sample of what the single effects leave.
// Sampling only this part keeps the shares of an additive surface exact.
func (s *Surface) leftBy(centred [][]float64) float64 {
	left := stats.Map(s.sample, s.model.at)
	for i, c := range s.sample {
		for column, level := range c {
			left[i] -= centred[column][level]
		}
	}
	return stat.PopVariance(left, nil)
}

// restored brings values of the model back to the units of y, in place.
func (s *Surface) restored(values []float64) []float64 {
	floats.Scale(s.deviation, values)
	floats.AddConst(s.mean, values)
	return values
}
