package surrogate

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

const (
	modelTrees = 24
	// Each setting is hidden from one tree in folds, and those trees judge the fit.
	folds = 4
	// With fewer runs, hidden ones are so hard to predict that the flattest forest would do best.
	fewestToShrink = 30
)

// A ForestModel is the random forest as a [Model] and its [Posterior]. Its
// extremely randomised trees split on parameters and on the features of
// instances, and a prediction averages over the instances by their weights.
type ForestModel struct {
	categories  []int
	seed        uint64
	forest      Forest
	floor       float64 // trees learn log(score − floor), which magnifies the differences between good settings
	strength    float64 // of the shrinkage
	diagnostics Diagnostics
}

// NewForestModel returns the forest that has seen no run. Categories is as in [Settings].
func NewForestModel(categories []int, seed uint64) *ForestModel {
	return &ForestModel{categories: categories, seed: seed, floor: -1, forest: Forest{trees: slices.Repeat([]tree{{{}}}, folds)}}
}

// Fit implements [Model]. It returns a *ForestModel.
func (m *ForestModel) Fit(d Data) Posterior {
	best := slices.Min(d.Y)
	margin := max(0.1*(stats.Quantile(d.Y, 0.75)-best), math.Sqrt(m.diagnostics.Noise), 1e-6)
	next := &ForestModel{categories: m.categories, seed: m.seed, floor: best - margin}
	x, y, fold := make([][]float64, len(d.Y)), make([]float64, len(d.Y)), make([]int, len(d.Y))
	categories := slices.Concat(m.categories, make([]int, len(d.Instances[0].Features)))
	for _, instance := range d.Instances {
		for _, i := range instance.Rows {
			x[i], y[i], fold[i] = slices.Concat(d.X[i], instance.Features), math.Log(d.Y[i]-next.floor), foldOf(d.X[i])
		}
	}
	g := newGrower(x, y, categories, 1)
	// Splits of few rows would be shrunk away, so they are not made.
	g.splits, g.smallest = 1, int(m.strength/6)
	oneFold := slices.Min(fold) == slices.Max(fold)
	for t := range modelTrees {
		for i := range y {
			if g.weights[i] = 1; fold[i] == t%folds && !oneFold {
				g.weights[i] = 0
			}
		}
		grown := g.grow(rand.New(rand.NewPCG(m.seed+uint64(len(y)), uint64(t))))
		grown.shareOut(0, len(m.categories), slices.Clone(d.Instances))
		next.forest.trees = append(next.forest.trees, grown)
	}
	next.shrink(x, y, fold)
	next.diagnose(d, x, fold)
	return next
}

// foldOf assigns a setting by a hash, so that its runs are hidden together.
func foldOf(x []float64) int {
	var hash uint64
	for _, v := range x {
		if !math.IsNaN(v) {
			hash = (hash ^ hash>>29 ^ math.Float64bits(v)>>20 ^ 1) * 0x9E3779B97F4A7C15
		}
	}
	return int((hash ^ hash>>31) * 0x9E3779B97F4A7C15 >> 40 % folds)
}

// shareOut sets the share of the instances' weight that goes left at each split on a feature.
func (t tree) shareOut(at, parameters int, instances []Instance) {
	n := &t[at]
	if n.isLeaf() || len(instances) < 2 {
		return
	}
	left, right := instances, instances
	if n.column >= parameters {
		var middle int
		var total float64
		for k, instance := range instances {
			weight := math.Exp(instance.LogWeight)
			if total += weight; n.goesLeft(instance.Features[n.column-parameters]) {
				instances[k], instances[middle] = instances[middle], instance
				middle, n.leftShare = middle+1, n.leftShare+weight
			}
		}
		left, right, n.leftShare = instances[:middle], instances[middle:], n.leftShare/total
	}
	t.shareOut(n.left, parameters, left)
	t.shareOut(n.right, parameters, right)
}

func (m *ForestModel) diagnose(d Data, x [][]float64, fold []int) {
	fit := Diagnostics{Fitted: make([]float64, len(x))}
	var good []float64
	median := stats.Quantile(d.Excess, 0.5)
	for i, row := range x {
		if fit.Fitted[i] = m.inFold(row, fold[i]); d.Excess[i] <= median {
			good = append(good, stats.Square(d.Y[i]-fit.Fitted[i])+d.Imputed[i])
		}
	}
	n := float64(len(x))
	fit.Noise, fit.LogDensity = stat.Mean(good, nil), -n*math.Log(floats.Distance(d.Y, fit.Fitted, 1)/n)
	m.diagnostics = fit
}

func (m *ForestModel) inFold(x []float64, fold int) float64 {
	var sum float64
	for t := fold; t < len(m.forest.trees); t += folds {
		sum += m.forest.trees[t].predict(x)
	}
	return m.floor + math.Exp(sum*folds/float64(len(m.forest.trees)))
}

// LeftOut is like Mean, by the trees that saw no run of x.
func (m *ForestModel) LeftOut(x []float64) float64 { return m.inFold(x, foldOf(x)) }

// Bound returns the score that is z of the trees' standard deviations above their mean.
func (m *ForestModel) Bound(x []float64, z float64) float64 {
	mean, spread := m.forest.Predict(x)
	return m.floor + math.Exp(mean+z*spread)
}

// Mean implements [Posterior].
func (m *ForestModel) Mean(x []float64) float64 { return m.Bound(x, 0) }

// StdDev implements [Posterior], by how much the trees disagree.
func (m *ForestModel) StdDev(x, from []float64) float64 {
	gaps := make([]float64, len(m.forest.trees))
	for k, t := range m.forest.trees {
		gaps[k] = math.Exp(t.predict(x)) - math.Exp(t.predict(from))
	}
	return stat.PopStdDev(gaps, nil)
}

// Diagnostics implements [Posterior]. Each run is predicted by the trees that did not see it.
func (m *ForestModel) Diagnostics() Diagnostics { return m.diagnostics }
