package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// varianceDoubt is the prior variance of the logarithm of a term's variance.
const varianceDoubt = 4

// A regression holds a row of inputs for each run, with the score as its last cell.
// Centring removes the offsets exactly, without a column for each.
type regression struct {
	d           *data
	rows        [][]float64 // one per run, then one per seed of each instance that has several
	variance    []float64   // of each row's noise
	unexplained []float64   // per run: the share of the kernel that its row leaves out
	means       [][]float64 // per run: the row that centring took from it
	ownShare    []float64   // per run or seed: its weight in the mean that was taken from it
}

func newRegression(d *data, s scores, m *Model, traits [][]float64) *regression {
	n, width := len(d.runs), len(m.trend.columns)+len(m.kernel.centres)+1
	r := &regression{
		d: d, rows: make([][]float64, n), variance: make([]float64, n), unexplained: make([]float64, n),
		means: make([][]float64, n), ownShare: make([]float64, n),
	}
	cells := make([]float64, n*width)
	for k, members := range d.instances {
		for _, i := range members {
			r.rows[i] = cells[i*width:][:width]
			r.unexplained[i] = m.describe(r.rows[i][:width-1], d.runs[i].X, traits[k])
			r.rows[i][width-1] = s.z[i]
		}
	}
	return r
}

// centre takes from each run the mean of those with its instance and seed.
// These means then count as runs themselves, with the variance between seeds added.
func (r *regression) centre(betweenSeeds float64) {
	for _, cases := range r.d.cases {
		var added []int
		for _, members := range cases {
			mean, variance := r.subtractMean(members)
			for _, i := range members {
				r.means[i] = mean
			}
			if len(cases) > 1 {
				added = append(added, len(r.rows))
				r.rows, r.variance = append(r.rows, slices.Clone(mean)), append(r.variance, variance+betweenSeeds)
				r.ownShare = append(r.ownShare, 0)
			}
		}
		r.subtractMean(added)
	}
}

func (r *regression) subtractMean(members []int) (mean []float64, variance float64) {
	var total float64
	for _, i := range members {
		total += 1 / r.variance[i]
	}
	mean = make([]float64, len(r.rows[0]))
	for _, i := range members {
		r.ownShare[i] = 1 / r.variance[i] / total
		floats.AddScaled(mean, r.ownShare[i], r.rows[i])
	}
	for _, i := range members {
		floats.Sub(r.rows[i], mean)
	}
	return mean, 1 / total
}

// normalEquations returns XᵀX, with Xᵀy as its last row.
func (r *regression) normalEquations() triangle {
	gram := newTriangle(len(r.rows[0]))
	gram.addOuter(r.rows, r.variance)
	return gram
}

// solve finds the weights, given the terms' variances in before, and moves
// each variance a step towards what the weights bear out.
func (m *Model) solve(gram triangle, before *Model) {
	columns := append(slices.Clone(m.trend.columns), slices.Repeat([]column{{term: kernelTerm, prior: kernelPrior}}, len(m.kernel.centres))...)
	precision := make([]float64, len(columns))
	for j, c := range columns {
		precision[j] = 1 / before.variance(c.term, c.prior)
	}
	m.factor = gram[:len(columns)].factorise(precision)
	m.weights = slices.Clone(gram[len(columns)][:len(columns)])
	m.factor.solve(m.weights)
	m.factor.solveTransposed(m.weights)

	m.variances = map[term]float64{}
	buffer := make([]float64, len(columns))
	var size, determined float64 // of the current term's weights
	for j, c := range columns {
		inverse := m.factor.inverseColumn(j, buffer)
		size += precision[j] * square(m.weights[j])
		determined += max(1-precision[j]*floats.Dot(inverse, inverse), 0)
		if j+1 == len(columns) || columns[j+1].term != c.term {
			slope := (size-determined)/2 + math.Log(precision[j]*c.prior)/varianceDoubt
			curvature := (size+determined)/4 + 1.0/varianceDoubt
			m.variances[c.term] = math.Exp(clamp(slope/curvature, -1.5, 1.5)) / precision[j]
			size, determined = 0, 0
		}
	}
}

// A check compares each row with the fit.
type check struct {
	fitted   []float64 // per run: the prediction, without offset
	residual []float64 // per row
	freedom  []float64 // per row: 1 less its pull on its own prediction
}

func (r *regression) check(weights []float64, factor triangle) check {
	n := len(weights)
	c := check{make([]float64, len(r.d.runs)), make([]float64, len(r.rows)), make([]float64, len(r.rows))}
	for i, row := range r.rows {
		centred := floats.Dot(row[:n], weights)
		if i < len(c.fitted) {
			c.fitted[i] = centred + floats.Dot(r.means[i][:n], weights)
		}
		c.residual[i] = row[n] - centred
		factor.solve(row[:n]) // the rows are not needed again
		c.freedom[i] = max(1-r.ownShare[i]-floats.Dot(row[:n], row[:n])/r.variance[i], 0)
	}
	return c
}
