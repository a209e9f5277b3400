package problems

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// QAP is a quadratic assignment problem: give each position i an item x[i], to
// minimise the sum of a[i][j]·b[x[i]][x[j]]. It is safe for concurrent use.
type QAP struct {
	factors
	// sides give what a position adds with all the others, in both directions:
	// a row of each. They have no diagonals, and one will do if a or b is symmetric.
	sides []factors
	leftover
}

// factors are two square matrices: a is indexed by positions, and b by items.
type factors struct{ a, b [][]int64 }

// NewQAP returns the problem of two square matrices of one size. They need not
// be symmetric, and their diagonals count.
func NewQAP(a, b [][]int64) (*QAP, error) {
	n := len(a)
	if n < 1 || n > algebra.MaxItems {
		return nil, fmt.Errorf("an assignment problem needs 1 to %d items, not %d", algebra.MaxItems, n)
	}
	if len(b) != n {
		return nil, fmt.Errorf("the first matrix has %d rows, but the second has %d", n, len(b))
	}
	if err := errors.Join(checkSquare(a), checkSquare(b)); err != nil {
		return nil, err
	}
	sum, largest := 1.0, 1.0
	for i := range n {
		for j := range n {
			sum, largest = sum+math.Abs(float64(a[i][j])), max(largest, math.Abs(float64(b[i][j])))
		}
	}
	if sum*largest > exactLimit {
		return nil, errors.New("the entries are too large: the sum of the first matrix times the largest entry of the second must be below 2^53")
	}
	copyOf := func(m [][]int64) [][]int64 { return matrix(n, n, func(i, j int) int64 { return m[i][j] }) }
	q := &QAP{factors: factors{copyOf(a), copyOf(b)}}
	switch {
	case isSymmetric(a):
		q.sides = []factors{{blend(a, 1, 0), blend(b, 1, 1)}}
	case isSymmetric(b):
		q.sides = []factors{{blend(a, 1, 1), blend(b, 1, 0)}}
	default:
		q.sides = []factors{{blend(a, 1, 0), blend(b, 1, 0)}, {blend(a, 0, 1), blend(b, 0, 1)}}
	}
	return q, nil
}

func checkSquare(m [][]int64) error {
	for i, row := range m {
		if len(row) != len(m) {
			return fmt.Errorf("row %d has %d numbers, but the matrix has %d rows", i+1, len(row), len(m))
		}
	}
	return nil
}

func isSymmetric(m [][]int64) bool {
	for i, row := range m {
		for j, entry := range row[:i] {
			if entry != m[j][i] {
				return false
			}
		}
	}
	return true
}

// blend returns a weighted sum of m and its transpose, with a zero diagonal.
func blend(m [][]int64, own, transposed int64) [][]int64 {
	return matrix(len(m), len(m), func(i, j int) int64 {
		if i == j {
			return 0
		}
		return own*m[i][j] + transposed*m[j][i]
	})
}

// Size returns the number of items.
func (q *QAP) Size() int { return len(q.a) }

// Digest identifies the two matrices.
func (q *QAP) Digest() string { return digest("qap", slices.Concat(q.a, q.b)...) }

// Objective returns the sum of a[i][j]·b[x[i]][x[j]] over all i and j.
func (q *QAP) Objective(x algebra.Permutation) float64 { return float64(q.total(x)) }

// Cost equals the objective.
func (q *QAP) Cost(x algebra.Permutation) float64 { return q.Objective(x) }

func (q *QAP) total(x []uint16) (total int64) {
	for i, item := range x {
		total += q.a[i][i] * q.b[item][item]
		for _, side := range q.sides {
			total += product(side.a[i], side.b[item], x[:i])
		}
	}
	return total
}

// product returns the sum of a[j]·b[x[j]].
func product(a, b []int64, x []uint16) (sum int64) {
	a = a[:len(x)]
	for j, item := range x {
		sum += a[j] * b[item]
	}
	return sum
}

// share returns the sum of the terms in which one of the positions takes part.
func (q *QAP) share(x []uint16, positions []int) (share int64) {
	for k, i := range positions {
		share += q.a[i][i] * q.b[x[i]][x[i]]
		for _, side := range q.sides {
			a, b := side.a[i], side.b[x[i]]
			share += product(a, b, x)
			for _, j := range positions[:k] { // already counted
				share -= a[j] * b[x[j]]
			}
		}
	}
	return share
}

// evaluator reaches an assignment from its neighbour when few positions differ,
// and otherwise evaluates it in full.
func (q *QAP) evaluator() Evaluator[algebra.Permutation] {
	n := q.Size()
	full, mostChanges := q.total, n/6
	if vector := kernel.NewAssignment(q.a, q.b); vector != nil {
		full, mostChanges = vector.Objective, n/32
	}
	positions := make([]int, 0, mostChanges+1)
	return func(costs []float64, x, near []algebra.Permutation, nearCosts []float64) {
		for i, order := range kernel.Checked(x, n) {
			if near != nil {
				if changed := differing(positions, order, near[i]); len(changed) <= mostChanges {
					costs[i] = float64(int64(nearCosts[i]) + q.share(order, changed) - q.share(near[i], changed))
					continue
				}
			}
			costs[i] = float64(full(order))
		}
	}
}

// differing appends the positions at which x and y differ, as far as there is room.
func differing(positions []int, x, y []uint16) []int {
	for at, to := kernel.Difference(x, y); at < to && len(positions) < cap(positions); at++ {
		if x[at] != y[at] {
			positions = append(positions, at)
		}
	}
	return positions
}
