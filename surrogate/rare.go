package surrogate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

const (
	rareTrees = 16
	// A leaf's rate of events has the prior Beta(rareAlpha, rareAlpha): most regions are safe, or not at all.
	rareAlpha = 0.25
	// rarePrior is how many rows with the overall mean join each leaf.
	rarePrior = 0.3
)

// FitRare grows a forest for values that are mostly 0, such as whether a run
// crashed. Each tree is a draw from a Bayesian posterior: it splits as often as
// the events (values other than 0) give evidence, and its threshold falls
// anywhere that they leave open. Events that strike at random give one leaf, and
// a region of events extends to the bounds. Of the settings, Categories and Seed count.
func FitRare(x [][]float64, y []float64, settings Settings) *Forest {
	forest := &Forest{categories: make([]int, len(x[0])), outOfBag: math.NaN()}
	copy(forest.categories, settings.Categories)
	g := &rareGrower{x: x, y: y, categories: forest.categories, mean: stat.Mean(y, nil), rng: rand.New(rand.NewPCG(settings.Seed, 0))}
	g.one, g.both = make([]float64, len(y)+1), make([]float64, len(y)+1)
	for n := range y {
		g.one[n+1], g.both[n+1] = g.one[n]+math.Log(rareAlpha+float64(n)), g.both[n]+math.Log(2*rareAlpha+float64(n))
	}
	rows, sorted := stats.Indices(len(y)), make([][]int, len(x[0]))
	for c := range sorted {
		sorted[c] = slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return math.IsNaN(x[i][c]) })
		slices.SortFunc(sorted[c], func(a, b int) int { return cmp.Compare(x[a][c], x[b][c]) })
	}
	root := g.options(rows, sorted)
	for range rareTrees {
		g.nodes = nil
		g.add(rows, sorted, root)
		forest.trees = append(forest.trees, g.nodes)
	}
	return forest
}

type rareGrower struct {
	x          [][]float64
	y          []float64
	categories []int
	mean       float64
	one, both  []float64 // logarithms of rising factorials
	rng        *rand.Rand
	nodes      tree
}

// An option is a split: of one category, or of numbers between two neighbouring values.
type option struct {
	column       int
	low, high    float64
	inactiveLeft bool
	logOdds      float64 // against not splitting
}

// evidence is the log marginal likelihood of some events among n rows.
func (g *rareGrower) evidence(events, n int) float64 {
	return g.one[events] + g.one[n-events] - g.both[n]
}

func (g *rareGrower) events(rows []int) (n int) {
	for _, i := range rows {
		if g.y[i] != 0 {
			n++
		}
	}
	return n
}

// options lists the splits that are not hopeless. For each column, sorted has the rows where it is active.
func (g *rareGrower) options(rows []int, sorted [][]int) (options []option) {
	total := g.events(rows)
	if total == 0 || total == len(rows) {
		return nil
	}
	whole := g.evidence(total, len(rows)) + math.Log(float64(len(sorted)))
	hopeless := -8.0
	offer := func(o option, events, n int, prior float64) {
		if o.logOdds = g.evidence(events, n) + g.evidence(total-events, len(rows)-n) - whole; o.logOdds > hopeless && n < len(rows) {
			o.logOdds += math.Log(prior)
			options, hopeless = append(options, o), max(hopeless, o.logOdds-8)
		}
	}
	for c, active := range sorted {
		inactive, inactiveEvents := len(rows)-len(active), total-g.events(active)
		for from, end, below := 0, 0, 0; from < len(active); from = end {
			value := g.x[active[from]][c]
			for end < len(active) && g.x[active[end]][c] == value {
				end++
			}
			here := g.events(active[from:end])
			if below += here; g.categories[c] > 0 {
				offer(option{column: c, low: value}, here, end-from, 1/float64(g.categories[c]))
			} else if end < len(active) {
				o := option{column: c, low: value, high: g.x[active[end]][c]}
				if offer(o, below, end, o.high-o.low); inactive > 0 {
					o.inactiveLeft = true
					offer(o, below+inactiveEvents, end+inactive, o.high-o.low)
				}
			}
		}
	}
	return options
}

// draw picks a split by its odds, with Gumbel's trick.
func (g *rareGrower) draw(options []option) (s split, ok bool) {
	var chosen option
	most := -math.Log(g.rng.ExpFloat64())
	for _, o := range options {
		if score := o.logOdds - math.Log(g.rng.ExpFloat64()); score > most {
			chosen, most, ok = o, score, true
		}
	}
	s = split{column: chosen.column, threshold: chosen.low + g.rng.Float64()*(chosen.high-chosen.low), inactiveLeft: chosen.inactiveLeft}
	if n := g.categories[s.column]; n > 0 {
		s.set = make([]bool, n)
		s.set[int(chosen.low)] = true
	}
	return s, ok
}

func (g *rareGrower) add(rows []int, sorted [][]int, options []option) int {
	at, n := len(g.nodes), float64(len(rows))
	g.nodes = append(g.nodes, node{value: (n*stats.MeanOf(g.y, rows) + rarePrior*g.mean) / (n + rarePrior)})
	s, ok := g.draw(options)
	if !ok || !slices.ContainsFunc(rows, func(i int) bool { return !s.goesLeft(g.x[i][s.column]) }) {
		return at
	}
	side := func(left bool) int {
		keep := func(rows []int) []int {
			return slices.DeleteFunc(slices.Clone(rows), func(i int) bool { return s.goesLeft(g.x[i][s.column]) != left })
		}
		own, columns := keep(rows), make([][]int, len(sorted))
		for c, active := range sorted {
			columns[c] = keep(active)
		}
		return g.add(own, columns, g.options(own, columns))
	}
	left, right := side(true), side(false)
	g.nodes[at].split, g.nodes[at].left, g.nodes[at].right = s, left, right
	return at
}
