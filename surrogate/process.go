package surrogate

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// A process is a Gaussian process with the covariance
//
//	Σ sums[j](a, b) + Π (1 + factors[j](a, b))
//
// in which each mix is a function of one column (an ANOVA kernel). Unlike a
// tree it takes a crowd of points for what it is, news about one place, and it
// needs few points where the function is smooth.
type process struct {
	sums, factors []*mix
	noise         variance
}

// learnProcess chooses the variances that make the points likeliest, and drops
// the columns that they give no reason to keep. Values have about variance 1.
func learnProcess(g grid, m measure, points []point) *process {
	const steps = 36
	p := &process{noise: newVariance(0.1)}
	for column, a := range g {
		if shapes := shapesOf(a, m[column]); shapes != nil {
			p.sums = append(p.sums, newMix(column, shapes, 0.5/float64(len(g))))
			p.factors = append(p.factors, newMix(column, shapes, 0.3/float64(len(g))))
		}
	}
	levels := byColumn(points)
	for range steps {
		p.climb(points, levels)
		p.sums = slices.DeleteFunc(p.sums, (*mix).isNegligible)
		p.factors = slices.DeleteFunc(p.factors, (*mix).isNegligible)
	}
	return p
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

// A posterior is a process given some points. Of its matrices only the upper triangles are set.
type posterior struct {
	weights          []float64 // K⁻¹y
	inverse, product *mat.SymDense
}

func upper(m *mat.SymDense, i int) []float64 {
	raw := m.RawSymmetric()
	return raw.Data[i*raw.Stride:][i:raw.N]
}

// noiseShare is less for a point that is the mean of many, but never vanishes:
// the grid and the kernel are themselves a little off.
func (p point) noiseShare() float64 { return 0.1 + 0.9/p.count }

func (p *process) given(points []point, levels [][]uint8) posterior {
	n := len(points)
	covariance, product, y := mat.NewSymDense(n, nil), mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for i, point := range points {
		products, sums := upper(product, i), upper(covariance, i)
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
		sums[0] += p.noise.value * point.noiseShare()
		y.SetVec(i, point.mean)
	}
	var cholesky mat.Cholesky
	var weights mat.VecDense
	var inverse mat.SymDense
	if !cholesky.Factorize(covariance) || cholesky.SolveVecTo(&weights, y) != nil || cholesky.InverseTo(&inverse) != nil {
		p.noise.value *= 10 // singular to working precision, which enough noise mends
		return p.given(points, levels)
	}
	return posterior{weights.RawVector().Data, &inverse, product}
}

// climb takes one step up the log likelihood, whose slope in K is (wwᵀ − K⁻¹)/2.
func (p *process) climb(points []point, levels [][]uint8) {
	post := p.given(points, levels)
	slopes, noiseSlope := post.inverse, 0.0
	for i, point := range points {
		row := upper(slopes, i)
		floats.Scale(-1, row)
		floats.AddScaled(row, post.weights[i], post.weights[i:])
		row[0] /= 2 // every other entry stands for its mirror image too
		noiseSlope += row[0] * point.noiseShare()
		floats.Mul(upper(post.product, i), row)
	}
	p.noise.climb(noiseSlope)
	// Rounding to levels is a noise of its own, even if a crowd on level ground does not show it.
	p.noise.value = max(p.noise.value, 1e-3)
	// The more columns, the more of them seem to matter by chance.
	sparsity := min(float64(len(levels))/50, 1)
	for _, m := range p.sums {
		m.climb(gathered(slopes, levels[m.column], m.side), sparsity)
	}
	for _, m := range p.factors {
		s := gathered(post.product, levels[m.column], m.side)
		for i, value := range m.values {
			if value != -1 {
				s.values[i] /= 1 + value
			}
		}
		m.climb(s, sparsity)
	}
}

// gathered sums the entries for each two points by the levels of those points.
func gathered(entries *mat.SymDense, levels []uint8, side int) square {
	s := newSquare(side - 1)
	for i, level := range levels {
		row, others := s.row(level), levels[i:]
		for k, entry := range upper(entries, i) {
			row[others[k]] += entry
		}
	}
	return s
}

// leftOut returns the prediction of the i-th point from all the others.
func (post posterior) leftOut(points []point, i int) float64 {
	return points[i].mean - post.weights[i]/post.inverse.At(i, i)
}

func (p *process) covariance(a, b cell) float64 {
	total := 1.0
	for _, m := range p.factors {
		total *= 1 + m.row(a[m.column])[b[m.column]]
	}
	for _, m := range p.sums {
		total += m.row(a[m.column])[b[m.column]]
	}
	return total
}

// doubt returns the share of the variance over some cells that the points leave open.
func (p *process) doubt(post posterior, points []point, cells []cell) float64 {
	var means []float64
	var open float64
	k := mat.NewVecDense(len(points), nil)
	for _, c := range cells {
		for i, point := range points {
			k.SetVec(i, p.covariance(c, point.cell))
		}
		means = append(means, floats.Dot(k.RawVector().Data, post.weights))
		open += max(p.covariance(c, c)-mat.Inner(k, post.inverse, k), negligible) / float64(len(cells))
	}
	return open / (open + stat.PopVariance(means, nil))
}

// addProcess adds the mean of a process, given its weight for each point.
func (e *expansion) addProcess(p *process, points []point, weights []float64) {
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
