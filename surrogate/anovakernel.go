package surrogate

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate/internal/gp"
)

// An anovaKernel is the covariance
//
//	Σ sums[j](a, b) + Π (1 + factors[j](a, b))
//
// in which each mix is a function of one column. Unlike a tree, a Gaussian
// process with it takes a crowd of points for what it is, news about one place, and it
// needs few points where the function is smooth.
type anovaKernel struct {
	sums, factors []*mix
	noise         variance
}

// learnKernel chooses the variances that make the points likeliest, and drops
// the columns that they give no reason to keep. Values have about variance 1.
func learnKernel(g grid, columns []int, m measure, points []point) *anovaKernel {
	const steps = 36
	p := &anovaKernel{noise: newVariance(0.1)}
	known := map[string][]square{} // most columns are alike, and shapes are large
	for _, column := range columns {
		kind := fmt.Sprintf("%t %.6g %.6g", g[column].categorical, g[column].values, m[column])
		if known[kind] == nil {
			known[kind] = shapesOf(g[column], m[column])
		}
		if shapes := known[kind]; shapes != nil {
			p.sums = append(p.sums, newMix(column, shapes, 0.5/float64(len(columns))))
			p.factors = append(p.factors, newMix(column, shapes, 0.3/float64(len(columns))))
		}
	}
	levels := byColumn(points)
	for range steps {
		p.ascend(points, levels)
		p.sums = slices.DeleteFunc(p.sums, (*mix).isNegligible)
		p.factors = slices.DeleteFunc(p.factors, (*mix).isNegligible)
	}
	return p
}

// strongest returns up to n columns, by the variance that they have on their own.
func (p *anovaKernel) strongest(n int) []int {
	order := stats.Ascending(stats.Map(p.sums, func(m *mix) float64 {
		return -floats.Sum(stats.Map(m.weights, func(w variance) float64 { return w.value }))
	}))
	return stats.Map(order[:min(len(order), n)], func(i int) int { return p.sums[i].column })
}

func byColumn(points []point) [][]uint8 {
	levels := make([][]uint8, len(points[0].cell))
	for _, p := range points {
		for column, level := range p.cell {
			levels[column] = append(levels[column], level)
		}
	}
	return levels
}

// noiseShare is less for a point that is the mean of many, but never vanishes:
// the grid and the kernel are themselves a little off.
func (p point) noiseShare() float64 { return 0.1 + 0.9/p.count }

// given conditions the process on points. It also returns the product part of their covariance.
func (p *anovaKernel) given(points []point, levels [][]uint8) (gp.Process, *mat.SymDense) {
	n := len(points)
	covariance, product, noise, y := mat.NewSymDense(n, nil), mat.NewSymDense(n, nil), make([]float64, n), make([]float64, n)
	for i, point := range points {
		products, sums := gp.Upper(product, i), gp.Upper(covariance, i)
		floats.AddConst(1, products)
		for _, m := range p.factors {
			row := m.row(point.cell[m.column])
			for k, level := range levels[m.column][i:] {
				products[k] *= 1 + row[level]
			}
		}
		copy(sums, products)
		for _, m := range p.sums {
			row := m.row(point.cell[m.column])
			for k, level := range levels[m.column][i:] {
				sums[k] += row[level]
			}
		}
		noise[i], y[i] = p.noise.value*point.noiseShare(), point.mean
	}
	return gp.Condition(covariance, noise, y), product
}

// ascend takes one step up the log likelihood.
func (p *anovaKernel) ascend(points []point, levels [][]uint8) {
	post, product := p.given(points, levels)
	slopes, noiseSlope := post.Gradient(), 0.0
	for i, point := range points {
		noiseSlope += slopes.At(i, i) * point.noiseShare()
		floats.Mul(gp.Upper(product, i), gp.Upper(slopes, i))
	}
	p.noise.ascend(noiseSlope)
	// Rounding to levels is a noise of its own, even if a crowd on level ground does not show it.
	p.noise.value = max(p.noise.value, 1e-3)
	// The more columns, the more of them seem to matter by chance.
	sparsity := min(float64(len(levels))/50, 1)
	for _, m := range p.sums {
		m.ascend(gathered(slopes, levels[m.column], m.side), sparsity)
	}
	for _, m := range p.factors {
		s := gathered(product, levels[m.column], m.side)
		for i, value := range m.values {
			if value != -1 {
				s.values[i] /= 1 + value
			}
		}
		m.ascend(s, sparsity)
	}
}

// gathered sums the entries for each two points by the levels of those points.
func gathered(entries *mat.SymDense, levels []uint8, side int) square {
	s := newSquare(side - 1)
	for i, level := range levels {
		row, others := s.row(level), levels[i:]
		for k, entry := range gp.Upper(entries, i) {
			row[others[k]] += entry
		}
	}
	return s
}

func (p *anovaKernel) covariance(a, b cell) float64 {
	total := 1.0
	for _, m := range p.factors {
		total *= 1 + m.row(a[m.column])[b[m.column]]
	}
	for _, m := range p.sums {
		total += m.row(a[m.column])[b[m.column]]
	}
	return total
}

// unexplained returns the share of the variance over some cells that the points leave open.
func (p *anovaKernel) unexplained(post gp.Process, points []point, cells []cell) float64 {
	var means []float64
	var open float64
	k := make([]float64, len(points))
	for _, c := range cells {
		for i, point := range points {
			k[i] = p.covariance(c, point.cell)
		}
		mean, variance := post.Predict(p.covariance(c, c), k)
		means = append(means, mean)
		open += max(variance, negligible) / float64(len(cells))
	}
	return open / (open + stat.PopVariance(means, nil))
}

// addProcess adds the mean of a process, given its weight for each point.
func (e *expansion) addProcess(p *anovaKernel, points []point, weights []float64) {
	for _, m := range p.sums {
		values := make([]float64, m.side)
		for i, point := range points {
			floats.AddScaled(values, weights[i], m.row(point.cell[m.column]))
		}
		e.addTerm(1, e.addProfile(m.column, values[:m.side-1]))
	}
	products := make([][]int32, len(points))
	for _, m := range p.factors {
		first := int32(len(e.profiles))
		for level := range uint8(m.side) {
			values := slices.Clone(m.row(level)[:m.side-1])
			floats.AddConst(1, values)
			e.addProfile(m.column, values)
		}
		for i, point := range points {
			products[i] = append(products[i], first+int32(point.cell[m.column]))
		}
	}
	for i, profiles := range products {
		e.addTerm(weights[i], profiles...)
	}
}
