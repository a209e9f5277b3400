package problems

import (
	"fmt"

	"github.com/aeatune/aeatune/algebra"
)

// Ordering is a linear ordering problem: order the rows and columns of a matrix
// alike, to maximise the sum above the diagonal. It is safe for concurrent use.
type Ordering struct {
	items   int
	weights []int64 // weights[a*items+b] is gained when a precedes b; 0 when a == b
	leftover
}

// NewOrdering returns the problem of a square matrix. Its diagonal is ignored.
func NewOrdering(matrix [][]int64) (*Ordering, error) {
	n := len(matrix)
	if n < 1 || n > algebra.MaxItems {
		return nil, fmt.Errorf("an ordering problem needs 1 to %d items, not %d", algebra.MaxItems, n)
	}
	for a, row := range matrix {
		if len(row) != n {
			return nil, fmt.Errorf("row %d has %d numbers, but the matrix has %d rows", a+1, len(row), n)
		}
	}
	o := &Ordering{items: n, weights: make([]int64, n*n)}
	largest := exactLimit / int64(n*n)
	for a, row := range matrix {
		for b, weight := range row {
			if a == b {
				continue
			}
			if weight < -largest || weight > largest {
				return nil, fmt.Errorf("row %d, column %d holds %d; entries must be within ±%d", a+1, b+1, weight, largest)
			}
			o.weights[a*n+b] = weight
		}
	}
	return o, nil
}

// Size returns the number of items.
func (o *Ordering) Size() int { return o.items }

// Objective returns the sum of matrix[x[i]][x[j]] over all i < j.
func (o *Ordering) Objective(x algebra.Permutation) float64 { return float64(o.above(x)) }

func (o *Ordering) above(x []uint16) int64 {
	var total int64
	for i, a := range x {
		row := o.weights[int(a)*o.items:][:o.items]
		for _, b := range x[i+1:] {
			total += row[b]
		}
	}
	return total
}

// Cost is the negated objective.
func (o *Ordering) Cost(x algebra.Permutation) float64 { return -o.Objective(x) }
