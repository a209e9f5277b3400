package surrogate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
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
	smallest   int // the fewest rows that are split
	splits     int

	weights []float64 // of each row in the current sample; 0 if out of the bag
	order   []int     // of the columns, shuffled at each node
	nodes   tree
	rng     *rand.Rand
}

func newGrower(x [][]float64, y []float64, categories []int, leafSize int) *grower {
	g := &grower{y: y, categories: categories, leafSize: leafSize, splits: splitsPerColumn, weights: make([]float64, len(y))}
	for c := range categories {
		column := make([]float64, len(x))
		for i, row := range x {
			column[i] = row[c]
		}
		g.columns, g.order = append(g.columns, column), append(g.order, c)
	}
	return g
}

// grow returns a tree for the rows that have a weight in g.weights.
func (g *grower) grow(rng *rand.Rand) tree {
	g.rng, g.nodes = rng, g.nodes[:0]
	g.add(slices.DeleteFunc(stats.Indices(len(g.y)), func(i int) bool { return g.weights[i] == 0 }), g.order)
	return slices.Clone(g.nodes)
}

// add appends the subtree for rows and returns its root. It reorders the rows,
// and the columns, which include all that vary among them.
func (g *grower) add(rows, columns []int) int {
	first := g.y[rows[0]]
	var sum, weight float64
	for _, i := range rows {
		sum += g.weights[i] * (g.y[i] - first)
		weight += g.weights[i]
	}
	at, mean := len(g.nodes), first+sum/weight
	g.nodes = append(g.nodes, node{value: mean, weight: weight})
	if len(rows) < max(2*g.leafSize, g.smallest) || !slices.ContainsFunc(rows, func(i int) bool { return g.y[i] != first }) {
		return at
	}
	best, columns, ok := g.bestSplit(rows, columns, mean, weight)
	if !ok {
		return at
	}
	middle := 0
	for k, i := range rows {
		rows[k], rows[middle] = rows[middle], i
		middle += best.side(g.columns[best.column][i])
	}
	left, right := g.add(rows[:middle], columns), g.add(rows[middle:], columns)
	g.nodes[at].split, g.nodes[at].left, g.nodes[at].right = best, left, right
	return at
}

// bestSplit tries five sixths of the columns, and more if none of those can be
// split. It also returns the columns without those that it found constant.
func (g *grower) bestSplit(rows, columns []int, mean, weight float64) (best split, varying []int, ok bool) {
	var most float64
	for tried := 0; tried < len(columns) && (!ok || 6*tried < 5*len(columns)); {
		next := tried + g.rng.IntN(len(columns)-tried)
		columns[tried], columns[next] = columns[next], columns[tried]
		column := columns[tried]
		low, high, inactive := extent(g.columns[column], rows)
		if low > high || low == high && !inactive {
			last := len(columns) - 1
			columns[tried], columns[last] = columns[last], column
			columns = columns[:last]
			continue
		}
		tried++
		for range g.splits {
			s := g.randomSplit(column, low, high)
			if inactive && (low == high || g.rng.IntN(3) == 0) {
				s = g.activitySplit(column)
			}
			if gain := g.gain(&s, rows, mean, weight); gain > most {
				best, most, ok = s, gain, true
			}
		}
	}
	return best, columns, ok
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
		side := s.side(column[i])
		share := g.weights[i] * float64(side)
		sum, left, count = sum+share*(g.y[i]-mean), left+share, count+side
	}
	if min(count, len(rows)-count) < g.leafSize {
		return 0
	}
	return sum * sum * weight / (left * (weight - left))
}
