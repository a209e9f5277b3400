package regression

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/surrogate/internal/gp"
)

// hyperVariance is the prior variance of the logarithm of a term's variance.
const hyperVariance = 4

// A design holds a row of inputs for each run, with the score as its last cell.
// Centring removes the offsets exactly, without a column for each.
type design struct {
	rows        [][]float64 // one per run, then one per seed of each instance that has several
	variance    []float64   // of each row's noise
	unexplained []float64   // per run: the share of the kernel that its row leaves out
	means       [][]float64 // per run: the row that centring took from it
	ownShare    []float64   // per run or seed: its weight in the mean that was taken from it
}

func newDesign(d surrogate.Data, m *Posterior) *design {
	n, width := len(d.X), len(m.trend.columns)+len(m.kernel.centres)+1
	r := &design{
		rows: make([][]float64, n), variance: make([]float64, n), unexplained: make([]float64, n),
		means: make([][]float64, n), ownShare: make([]float64, n),
	}
	cells := make([]float64, n*width)
	for _, instance := range d.Instances {
		for _, i := range instance.Rows {
			r.rows[i] = cells[i*width:][:width]
			r.unexplained[i] = m.describe(r.rows[i][:width-1], d.X[i], instance.Features)
			r.rows[i][width-1] = d.Y[i]
		}
	}
	return r
}

// centre takes from each run the mean of those with its instance and seed.
// These means then count as runs themselves, with the variance between seeds added.
func (r *design) centre(d surrogate.Data, betweenSeeds float64) {
	for _, instance := range d.Instances {
		var added []int
		for _, members := range instance.BySeed {
			mean, variance := r.subtractMean(members)
			for _, i := range members {
				r.means[i] = mean
			}
			if len(instance.BySeed) > 1 {
				added = append(added, len(r.rows))
				r.rows, r.variance = append(r.rows, slices.Clone(mean)), append(r.variance, variance+betweenSeeds)
				r.ownShare = append(r.ownShare, 0)
			}
		}
		r.subtractMean(added)
	}
}

func (r *design) subtractMean(members []int) (mean []float64, variance float64) {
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

// normalEquations returns XᵀX, with Xᵀy as its last column. It adds batches of rows that stay in the cache.
func (r *design) normalEquations() *mat.SymDense {
	const size = 128
	width := len(r.rows[0])
	gram, cells := mat.NewSymDense(width, nil), make([]float64, width*size)
	for from := 0; from < len(r.rows); from += size {
		n := min(size, len(r.rows)-from)
		for k, row := range r.rows[from : from+n] {
			weight := 1 / math.Sqrt(r.variance[from+k])
			for j, v := range row {
				cells[j*n+k] = v * weight
			}
		}
		blas64.Syrk(blas.NoTrans, 1, blas64.General{Rows: width, Cols: n, Stride: n, Data: cells}, 1, gram.RawSymmetric())
	}
	return gram
}

// solve finds the weights, given the terms' variances in before, and moves
// each variance a step towards what the weights bear out.
func (m *Posterior) solve(gram *mat.SymDense, before *Posterior) {
	columns := append(slices.Clone(m.trend.columns), slices.Repeat([]column{{term: kernelTerm, prior: kernelPrior}}, len(m.kernel.centres))...)
	precision := make([]float64, len(columns))
	for j, c := range columns {
		precision[j] = 1 / before.variance(c.term, c.prior)
	}
	m.factor = gp.Factorise(gram, precision)
	m.weights = mat.Col(nil, len(columns), gram)[:len(columns)]
	m.factor.Solve(m.weights)

	m.variances = map[term]float64{}
	spreads := m.factor.InverseDiagonal()
	var size, determined float64 // of the current term's weights
	for j, c := range columns {
		size += precision[j] * stats.Square(m.weights[j])
		determined += max(1-precision[j]*spreads[j], 0)
		if j+1 == len(columns) || columns[j+1].term != c.term {
			slope := (size-determined)/2 + math.Log(precision[j]*c.prior)/hyperVariance
			curvature := (size+determined)/4 + 1.0/hyperVariance
			m.variances[c.term] = math.Exp(stats.Clamp(slope/curvature, -1.5, 1.5)) / precision[j]
			size, determined = 0, 0
		}
	}
}

// residuals compare each row with the fit.
type residuals struct {
	fitted   []float64 // per run: the prediction, without offset
	residual []float64 // per row
	freedom  []float64 // per row: 1 less its pull on its own prediction
}

func (r *design) residuals(weights []float64, factor gp.Cholesky) residuals {
	n := len(weights)
	c := residuals{make([]float64, len(r.means)), make([]float64, len(r.rows)), make([]float64, len(r.rows))}
	for i, row := range r.rows {
		centred := floats.Dot(row[:n], weights)
		if i < len(c.fitted) {
			c.fitted[i] = centred + floats.Dot(r.means[i][:n], weights)
		}
		c.residual[i] = row[n] - centred
		factor.Whiten(row[:n]) // the rows are not needed again
		c.freedom[i] = max(1-r.ownShare[i]-floats.Dot(row[:n], row[:n])/r.variance[i], 0)
	}
	return c
}
