package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	maxCentres = 120
	maxOffers  = 400 // runs among which the centres are chosen
)

// A kernel is a Gaussian process on the most relevant parameters, held by its
// values at a bounded number of centres, so that a fit is linear in the runs.
// Its correlation is the rational quadratic 1/(1+r²)², where r² sums each
// parameter's squared difference times its sharpness.
type kernel struct {
	categories []int // of all parameters
	parameters []int
	sharpness  []float64
	amplitude  float64 // of the process if it stood alone; only for fitting sharpness
	centres    []point
	factor     triangle // of the centres' correlations
}

// A point holds the values of a kernel's parameters.
type point [maxLeaders]float64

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

// apart is the squared difference of two numbers, and 1 for two categories.
func apart(a, b float64) float64 {
	if gap := square(a - b); gap < 1 {
		return gap
	}
	return 1
}

// nearness is the square root of the correlation.
func (k *kernel) nearness(a, b *point) float64 {
	sum := 1.0
	for i, sharpness := range k.sharpness {
		sum += sharpness * apart(a[i], b[i])
	}
	return 1 / sum
}

// sum returns the weighted sum of x's correlations with the centres.
func (k *kernel) sum(x, weights []float64) (total float64) {
	p := k.pointOf(x)
	for c := range k.centres {
		total += weights[c] * square(k.nearness(&p, &k.centres[c]))
	}
	return total
}

// describe fills row with inputs whose weights are independent beforehand, and
// returns the share of the variance at x that they leave out.
func (k *kernel) describe(row, x []float64) (unexplained float64) {
	p := k.pointOf(x)
	for c := range k.centres {
		row[c] = square(k.nearness(&p, &k.centres[c]))
	}
	k.factor.solve(row)
	return max(1-floats.Dot(row, row), 0)
}

// refit returns the kernel for the runs of d, given their scores on the mean
// instance, their distances from the best and the variances of their noise.
func (k *kernel) refit(d *data, scores, excess, variance, relevance []float64) kernel {
	next := kernel{categories: k.categories, parameters: leaders(relevance), amplitude: max(k.amplitude, 0.1)}
	usual := usualSharpness(pick(relevance, next.parameters))
	next.sharpness = slices.Clone(usual)
	for i, j := range next.parameters {
		if before := slices.Index(k.parameters, j); before >= 0 {
			next.sharpness[i] = k.sharpness[before]
		}
	}
	chosen := next.chooseCentres(d, excess)
	next.sharpen(pick(scores, chosen), pick(variance, chosen), usual)
	next.factor = next.correlations(1).factorise(slices.Repeat([]float64{1e-9}, len(next.centres)))
	return next
}

// chooseCentres takes one run after another, each time that which the centres
// so far explain least, favouring good runs. It is a pivoted Cholesky factorisation.
func (k *kernel) chooseCentres(d *data, excess []float64) (chosen []int) {
	ranked := ascending(excess)
	type offer struct {
		run                 int
		point               point
		favour, unexplained float64
		row                 []float64
	}
	var offers []offer
	for rank := 0; rank < len(ranked); rank++ {
		run := ranked[rank]
		offers = append(offers, offer{run, k.pointOf(d.runs[run].X), 1 / float64(len(offers)+5), 1, make([]float64, 0, maxCentres)})
		if rank >= maxOffers/2 {
			rank += max(len(ranked)-maxOffers, 0) / (maxOffers / 2)
		}
	}
	for len(chosen) < maxCentres {
		pivot := &offers[0]
		for i := range offers {
			if o := &offers[i]; o.unexplained*o.favour > pivot.unexplained*pivot.favour {
				pivot = o
			}
		}
		if pivot.unexplained < 1e-7 {
			break
		}
		chosen, k.centres = append(chosen, pivot.run), append(k.centres, pivot.point)
		row, size := pivot.row, math.Sqrt(pivot.unexplained)
		for i := range offers {
			o := &offers[i]
			v := (square(k.nearness(&o.point, &pivot.point)) - floats.Dot(o.row, row)) / size
			o.row, o.unexplained = append(o.row, v), o.unexplained-v*v
		}
	}
	return chosen
}

// correlations returns those between the centres, times amplitude.
func (k *kernel) correlations(amplitude float64) triangle {
	t := newTriangle(len(k.centres))
	for a, row := range t {
		for b := range row {
			row[b] = amplitude * square(k.nearness(&k.centres[a], &k.centres[b]))
		}
	}
	return t
}
