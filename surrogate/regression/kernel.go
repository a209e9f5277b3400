package regression

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/surrogate/internal/gp"
)

const (
	minCentres, maxCentres = 32, 120
	maxPool                = 400 // runs among which the centres are chosen
)

// A kernel is a Gaussian process on the most relevant parameters, held by its
// values at a bounded number of centres, so that a fit is linear in the runs.
// Its correlation is the rational quadratic 1/(1+r²)², where r² sums each
// parameter's squared difference times its precision, the inverse square of its length scale.
type kernel struct {
	categories []int // of all parameters
	parameters []int
	precision  []float64
	amplitude  float64 // of the process if it stood alone; only for fitting precision
	centres    []point
	factor     gp.Cholesky // of the centres' correlations
}

// A point holds the values of a kernel's parameters.
type point [maxRelevant]float64

func (k *kernel) pointOf(x []float64) (p point) {
	for i, j := range k.parameters {
		p[i] = k.coordinate(j, x[j])
	}
	return p
}

// coordinate puts an inactive number in the middle, and gives an inactive category a place of its own.
func (k *kernel) coordinate(j int, v float64) float64 {
	switch {
	case !math.IsNaN(v):
		return v
	case k.categories[j] == 0:
		return 0.5
	}
	return -1
}

// squaredGap is the squared difference of two numbers, and 1 for two categories.
func squaredGap(a, b float64) float64 {
	if gap := stats.Square(a - b); gap < 1 {
		return gap
	}
	return 1
}

// rootCorrelation is the square root of the correlation.
func (k *kernel) rootCorrelation(a, b *point) float64 {
	sum := 1.0
	for i, precision := range k.precision {
		sum += precision * squaredGap(a[i], b[i])
	}
	return 1 / sum
}

// sum returns the weighted sum of x's correlations with the centres.
func (k *kernel) sum(x, weights []float64) (total float64) {
	p := k.pointOf(x)
	for c := range k.centres {
		total += weights[c] * stats.Square(k.rootCorrelation(&p, &k.centres[c]))
	}
	return total
}

// describe fills row with inputs whose weights are independent beforehand, and
// returns the share of the variance at x that they leave out.
func (k *kernel) describe(row, x []float64) (unexplained float64) {
	p := k.pointOf(x)
	for c := range k.centres {
		row[c] = stats.Square(k.rootCorrelation(&p, &k.centres[c]))
	}
	k.factor.Whiten(row)
	return max(1-floats.Dot(row, row), 0)
}

// refit returns the kernel for the runs of d, given their scores on the mean
// instance and the variances of their noise.
func (k *kernel) refit(d surrogate.Data, scores, variance, relevance []float64, negligible float64) kernel {
	next := kernel{categories: k.categories, parameters: mostRelevant(relevance), amplitude: max(k.amplitude, 0.1)}
	usual := usualPrecision(stats.Pick(relevance, next.parameters))
	next.precision = slices.Clone(usual)
	for i, j := range next.parameters {
		if before := slices.Index(k.parameters, j); before >= 0 {
			next.precision[i] = k.precision[before]
		}
	}
	chosen := next.chooseCentres(d, negligible)
	next.fitPrecision(stats.Pick(scores, chosen), stats.Pick(variance, chosen), usual)
	next.factor = gp.Factorise(next.correlations(1), slices.Repeat([]float64{1e-9}, len(next.centres)))
	return next
}

// chooseCentres takes one run after another, each time that which the centres
// so far explain least, favouring good runs. It is a pivoted Cholesky factorisation,
// which stops when a negligible share of the variance is left.
func (k *kernel) chooseCentres(d surrogate.Data, negligible float64) (chosen []int) {
	ranked := stats.Ascending(d.Excess)
	type pooled struct {
		run                 int
		point               point
		favour, unexplained float64
		row                 []float64
	}
	var pool []pooled
	for rank := 0; rank < len(ranked); rank++ {
		run := ranked[rank]
		pool = append(pool, pooled{run, k.pointOf(d.X[run]), 1 / float64(len(pool)+5), 1, make([]float64, 0, maxCentres)})
		if rank >= maxPool/2 {
			rank += max(len(ranked)-maxPool, 0) / (maxPool / 2)
		}
	}
	for len(chosen) < maxCentres {
		pivot := &pool[0]
		for i := range pool {
			if o := &pool[i]; o.unexplained*o.favour > pivot.unexplained*pivot.favour {
				pivot = o
			}
		}
		if pivot.unexplained < 1e-7 || pivot.unexplained < negligible && len(chosen) >= minCentres {
			break
		}
		chosen, k.centres = append(chosen, pivot.run), append(k.centres, pivot.point)
		row, size := pivot.row, math.Sqrt(pivot.unexplained)
		for i := range pool {
			o := &pool[i]
			v := (stats.Square(k.rootCorrelation(&o.point, &pivot.point)) - floats.Dot(o.row, row)) / size
			o.row, o.unexplained = append(o.row, v), o.unexplained-v*v
		}
	}
	return chosen
}

// correlations returns those between the centres, times amplitude.
func (k *kernel) correlations(amplitude float64) *mat.SymDense {
	m := mat.NewSymDense(len(k.centres), nil)
	for a := range k.centres {
		for b := a; b < len(k.centres); b++ {
			m.SetSym(a, b, amplitude*stats.Square(k.rootCorrelation(&k.centres[a], &k.centres[b])))
		}
	}
	return m
}
