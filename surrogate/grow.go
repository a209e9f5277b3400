package surrogate

import (
	"math"
	"math/rand/v2"
	"slices"
)

// splitsPerColumn random splits of a column compete at a node. One gives the
// smoothest forest; a few find a cliff with fewer rows.
const splitsPerColumn = 2

// A grower grows one tree after another from the same data.
type grower struct {
	columns    [][]float64
	y          []float64
	categories []int
	leafSize   int

	weights []float64 // of each row in the current sample; 0 if out of the bag
	order   []int     // of the columns, shuffled at each node
	nodes   tree
	rng     *rand.Rand
}

func newGrower(x [][]float64, y []float64, categories []int, leafSize int) *grower {
	g := &grower{y: y, categories: categories, leafSize: leafSize, weights: make([]float64, len(y))}
	for c := range categories {
		column := make([]float64, len(x))
		for i, row := range x {
			column[i] = row[c]
		}
		g.columns, g.order = append(g.columns, column), append(g.order, c)
	}
	return g
}

func (g *grower) grow(weights []float64, rng *rand.Rand) tree {
	g.rng, g.nodes = rng, g.nodes[:0]
	clear(g.weights)
	for range g.y {
		i := rng.IntN(len(g.y))
		g.weights[i] += weights[i]
	}
	var rows []int
	for i, weight := range g.weights {
		if weight > 0 {
			rows = append(rows, i)
		}
	}
	g.add(rows)
	return slices.Clone(g.nodes)
}

// add appends the subtree for rows, which it reorders, and returns its root.
func (g *grower) add(rows []int) int {
	first := g.y[rows[0]]
	var sum, weight float64
	for _, i := range rows {
		sum += g.weights[i] * (g.y[i] - first)
		weight += g.weights[i]
	}
	at, mean := len(g.nodes), first+sum/weight
	g.nodes = append(g.nodes, node{value: mean})
	if len(rows) < 2*g.leafSize || !slices.ContainsFunc(rows, func(i int) bool { return g.y[i] != first }) {
		return at
	}
	best, ok := g.bestSplit(rows, mean, weight)
	if !ok {
		return at
	}
	middle := 0
	for k, i := range rows {
		if best.goesLeft(g.columns[best.column][i]) {
			rows[k], rows[middle] = rows[middle], i
			middle++
		}
	}
	left, right := g.add(rows[:middle]), g.add(rows[middle:])
	g.nodes[at] = node{split: best, left: left, right: right, value: mean}
	return at
}

// bestSplit tries five sixths of the columns, and more if none of those can be split.
func (g *grower) bestSplit(rows []int, mean, weight float64) (best split, ok bool) {
	g.rng.Shuffle(len(g.order), func(a, b int) { g.order[a], g.order[b] = g.order[b], g.order[a] })
	var most float64
	for tried, column := range g.order {
		if ok && 6*tried >= 5*len(g.order) {
			break
		}
		low, high, inactive := extent(g.columns[column], rows)
		if low > high || low == high && !inactive {
			continue
		}
		for range splitsPerColumn {
			s := g.randomSplit(column, low, high)
			if inactive && (low == high || g.rng.IntN(3) == 0) {
				s = g.activitySplit(column)
			}
			if gain := g.gain(&s, rows, mean, weight); gain > most {
				best, most, ok = s, gain, true
			}
		}
	}
	return best, ok
}

// extent returns the range of the active values, and whether any is inactive.
func extent(column []float64, rows []int) (low, high float64, inactive bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, i := range rows {
		value := column[i]
		if value < low {
			low = value
		}
		if value > high {
			high = value
		}
		inactive = inactive || math.IsNaN(value)
	}
	return low, high, inactive
}

// randomSplit returns a split that parts low from high.
func (g *grower) randomSplit(column int, low, high float64) split {
	s := split{column: column, inactiveLeft: g.rng.IntN(2) == 0}
	if g.categories[column] == 0 {
		s.threshold = low + g.rng.Float64()*(high-low)
		return s
	}
	s.set = make([]bool, g.categories[column])
	for c := range s.set {
		s.set[c] = g.rng.IntN(2) == 0
	}
	if !slices.Contains(s.set[int(low):int(high)], !s.set[int(high)]) {
		s.set[int(low)] = !s.set[int(high)]
	}
	return s
}

// activitySplit sends the inactive rows left and all others right.
func (g *grower) activitySplit(column int) split {
	s := split{column: column, threshold: math.Inf(-1), inactiveLeft: true}
	if g.categories[column] > 0 {
		s.set = make([]bool, g.categories[column])
	}
	return s
}

// gain returns the fall in squared error, or 0 if a side would be too small.
func (g *grower) gain(s *split, rows []int, mean, weight float64) float64 {
	column := g.columns[s.column]
	var sum, left float64
	count := 0
	for _, i := range rows {
		if s.goesLeft(column[i]) {
			sum += g.weights[i] * (g.y[i] - mean)
			left += g.weights[i]
			count++
		}
	}
	if min(count, len(rows)-count) < g.leafSize {
		return 0
	}
	return sum * sum * weight / (left * (weight - left))
}
