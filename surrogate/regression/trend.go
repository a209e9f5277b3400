package regression

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
)

const (
	maxMainColumns  = 160
	maxExtraColumns = 100
	maxRelevant     = 12  // the most relevant parameters, which get more than a main effect
	fineSpan        = 0.3 // of a number's range, around its best value
	bumps           = 7

	// The likeliest variances of the weights. Main effects share theirs among
	// the active parameters; the others are relative to the main effects.
	mainPrior     = 0.3
	distancePrior = 0.1
	detailPrior   = 0.7
	finePrior     = 0.04
	pairPrior     = 0.03
	featurePrior  = 0.02
	kernelPrior   = 0.3
)

// perParameter shares a variance among the parameters that are active by default.
func (s space) perParameter(variance float64) float64 {
	active := 1
	for _, v := range s.defaults {
		if !math.IsNaN(v) {
			active++
		}
	}
	return variance / float64(active)
}

func (m *Posterior) variance(t term, prior float64) float64 { return cmp.Or(m.variances[t], prior) }

// relevance returns the size of each parameter's main effect, as a variance.
func (m *Posterior) relevance() []float64 {
	relevance := make([]float64, len(m.space.categories))
	unknown := m.space.perParameter(mainPrior)
	if len(m.variances) > 0 {
		unknown /= 100 // it was screened out
	}
	for j := range relevance {
		relevance[j] = m.variance(term{kind: mainEffect, a: j}, unknown)
	}
	return relevance
}

// mostRelevant returns the most relevant parameters, the first most so.
func mostRelevant(relevance []float64) []int {
	order := stats.Ascending(relevance)
	slices.Reverse(order)
	return order[:min(len(order), maxRelevant)]
}

// newTrend chooses the columns: main effects, then the likeliest of the rest.
func newTrend(space space, d surrogate.Data, relevance []float64) trend {
	t := trend{space: space}
	for i := range distances {
		t.columns = append(t.columns, column{term: term{kind: distance, a: i}, prior: space.perParameter(distancePrior)})
	}
	var mains []column
	prior := space.perParameter(mainPrior)
	for j, categories := range space.categories {
		mains = append(mains, products(shapes(j, categories), []shape{{}}, term{kind: mainEffect, a: j}, prior)...)
	}
	t.columns = append(t.columns, screen(mains, d)...)
	room := min(maxExtraColumns, 2*len(d.X))
	for _, columns := range extras(space.categories, relevance, d.X[floats.MinIdx(d.Excess)], len(d.Instances[0].Features)) {
		if len(columns) <= room {
			t.columns, room = append(t.columns, columns...), room-len(columns)
		}
	}
	t.index()
	return t
}

// screen keeps the columns that go most with the scores, if there are too many.
func screen(columns []column, d surrogate.Data) []column {
	if len(columns) <= maxMainColumns {
		return columns
	}
	mean, weakness := stat.Mean(d.Y, nil), make([]float64, len(columns))
	for k := range columns {
		var product, sum, squares float64
		for i := range d.X {
			v := columns[k].a.of(d.X[i])
			product, sum, squares = product+v*(d.Y[i]-mean), sum+v, squares+v*v
		}
		weakness[k] = -stats.Square(product) / (squares - sum*sum/float64(len(d.X)) + 1)
	}
	kept := stats.Ascending(weakness)[:maxMainColumns]
	slices.Sort(kept)
	return stats.Pick(columns, kept)
}

// extras returns the terms beyond main effects, the likeliest to matter first.
func extras(categories []int, relevance, best []float64, features int) (terms [][]column) {
	const maxLevels = 12
	top := slices.DeleteFunc(mostRelevant(relevance), func(j int) bool { return categories[j] > maxLevels })
	slices.Sort(top)
	for k, a := range top {
		if categories[a] == 0 {
			terms = append(terms, products(bumpsOf(a, 0.5, 1), []shape{{}}, term{kind: detail, a: a}, detailPrior*relevance[a]))
		}
		if categories[a] == 0 && !math.IsNaN(best[a]) {
			terms = append(terms, products(bumpsOf(a, best[a], fineSpan), []shape{{}}, term{kind: fineDetail, a: a}, finePrior*relevance[a]))
		}
		for _, b := range top[:k] {
			prior := pairPrior * math.Sqrt(relevance[a]*relevance[b])
			terms = append(terms, products(slopes(a, categories[a]), slopes(b, categories[b]), term{pair, a, b}, prior))
		}
		for feature := 1; feature <= features; feature++ {
			columns := products(shapes(a, categories[a]), []shape{{}}, term{featureEffect, a, feature}, featurePrior*relevance[a])
			for i := range columns {
				columns[i].feature = feature
			}
			terms = append(terms, columns)
		}
	}
	worth := func(columns []column) float64 { return columns[0].prior / float64(len(columns)) }
	slices.SortStableFunc(terms, func(a, b []column) int { return cmp.Compare(worth(b), worth(a)) })
	return terms
}

// bumpsOf covers a span of a number's range.
func bumpsOf(parameter int, middle, span float64) []shape {
	all := make([]shape, bumps)
	for k := range all {
		all[k] = shape{bump, parameter, middle + span*(float64(k)/(bumps-1)-0.5), 1.8 * span / (bumps - 1)}
	}
	return all
}

// slopes returns the shapes by which a parameter enters a pair.
func slopes(parameter, categories int) []shape {
	return slices.DeleteFunc(shapes(parameter, categories), func(s shape) bool { return s.kind == parabola })
}

func products(as, bs []shape, t term, prior float64) (columns []column) {
	for _, a := range as {
		for _, b := range bs {
			columns = append(columns, column{a: a, b: b, term: t, prior: prior})
		}
	}
	return columns
}
