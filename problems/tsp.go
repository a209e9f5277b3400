package problems

import (
	"fmt"
	"math"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

const (
	maxDistance = math.MaxInt32 // as in TSPLIB
	// mostTabulated cities have their distances computed once, into 16 MiB.
	mostTabulated = 2048
)

// TSP is a travelling salesperson problem, symmetric or not: visit every city
// and return, by the shortest tour. It is safe for concurrent use.
type TSP struct {
	cities    int
	symmetric bool
	table     []int32 // table[from*cities+to]; nil if distances are computed
	points    []point
	metric    metric
	leftover
}

// NewTSP returns the problem in which distances[a][b] leads from city a to city
// b. The diagonal is ignored.
func NewTSP(distances [][]int64) (*TSP, error) {
	n := len(distances)
	if n < 1 || n > algebra.MaxItems {
		return nil, fmt.Errorf("a tour needs 1 to %d cities, not %d", algebra.MaxItems, n)
	}
	if err := checkSquare(distances); err != nil {
		return nil, err
	}
	t := &TSP{cities: n, symmetric: isSymmetric(distances), table: make([]int32, n*n)}
	for a, row := range distances {
		for b, distance := range row {
			if a == b {
				continue
			}
			if distance < -maxDistance || distance > maxDistance {
				return nil, fmt.Errorf("the distance from city %d to city %d is %d; it must be within ±%d", a+1, b+1, distance, maxDistance)
			}
			t.table[a*n+b] = int32(distance)
		}
	}
	return t, nil
}

// newMetricTSP returns the problem of cities at the given points.
func newMetricTSP(points []point, m metric) (*TSP, error) {
	low, high := points[0], points[0]
	for _, p := range points {
		for axis, value := range p {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	if !(m.distance(low, high) <= maxDistance) {
		return nil, fmt.Errorf("the cities lie too far apart: a distance must be at most %d", maxDistance)
	}
	n := len(points)
	t := &TSP{cities: n, symmetric: true, points: points, metric: m}
	if n <= mostTabulated {
		t.table = make([]int32, n*n)
		for a := range n {
			for b := range a {
				distance := int32(m.distance(points[a], points[b]))
				t.table[a*n+b], t.table[b*n+a] = distance, distance
			}
		}
	}
	return t, nil
}

// Size returns the number of cities.
func (t *TSP) Size() int { return t.cities }

// Digest identifies the distances or, above 2048 cities, the points that give them.
func (t *TSP) Digest() string {
	if t.table == nil {
		coordinates := make([]int64, 0, len(t.points)*len(point{}))
		for _, p := range t.points {
			for _, value := range p {
				coordinates = append(coordinates, int64(math.Float64bits(value)))
			}
		}
		return digest("tsp "+t.metric.name, coordinates)
	}
	return digest("tsp", matrix(t.cities, t.cities, func(a, b int) int64 { return int64(t.table[a*t.cities+b]) })...)
}

func (t *TSP) distance(from, to uint16) int64 {
	if t.table == nil {
		return t.computed(from, to)
	}
	return int64(t.table[int(from)*t.cities+int(to)])
}

func (t *TSP) computed(from, to uint16) int64 {
	return int64(t.metric.distance(t.points[from], t.points[to]))
}

// Objective returns the length of the closed tour through the cities in the order x.
func (t *TSP) Objective(x algebra.Permutation) float64 {
	return float64(t.path(x) + t.distance(x[len(x)-1], x[0]))
}

// Cost equals the objective.
func (t *TSP) Cost(x algebra.Permutation) float64 { return t.Objective(x) }

// path returns the length of an open path.
func (t *TSP) path(x []uint16) (length int64) {
	if t.table == nil {
		for i, to := range x[1:] {
			length += t.computed(x[i], to)
		}
		return length
	}
	table, n, from := t.table, t.cities, int(x[0])
	for _, to := range x[1:] {
		length += int64(table[from*n+int(to)])
		from = int(to)
	}
	return length
}

// evaluator measures only the stretch in which a tour differs from its
// neighbour, if that is under half of it.
func (t *TSP) evaluator() Evaluator[algebra.Permutation] {
	last := t.cities - 1
	return func(costs []float64, x, near []algebra.Permutation, nearCosts []float64) {
		for i, tour := range kernel.Checked(x, t.cities) {
			if near != nil {
				if from, to := kernel.Difference(tour, near[i]); 2*(to-from+2) < t.cities {
					from, to = max(from-1, 0), min(to, last)+1
					closing := t.distance(tour[last], tour[0]) - t.distance(near[i][last], near[i][0])
					costs[i] = nearCosts[i] + float64(t.path(tour[from:to])-t.path(near[i][from:to])+closing)
					continue
				}
			}
			costs[i] = t.Objective(tour)
		}
	}
}
