package surrogate

import (
	"math"
	"slices"
)

// Scattered returns the indices of up to n distinct rows, each the farthest
// from those before it. However the rows crowd, the first few cover the space
// about evenly. Numbers lie in [0, 1], and categories is as in [Settings].
func Scattered(x [][]float64, categories []int, n int) (chosen []int) {
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(x))
	for next := 0; len(chosen) < min(n, len(x)) && nearest[next] > 0; {
		chosen = append(chosen, next)
		latest := x[next]
		for i, row := range x {
			nearest[i] = distanceBelow(nearest[i], row, latest, categories)
		}
		next = slices.Index(nearest, slices.Max(nearest))
	}
	return chosen
}

// distanceBelow returns the squared distance between two rows, or limit if that is less.
func distanceBelow(limit float64, a, b []float64, categories []int) (sum float64) {
	const unlike = 0.25 // as far as half the range of a number
	for column, value := range a {
		switch step := value - b[column]; {
		case step == 0 || math.IsNaN(value) && math.IsNaN(b[column]):
		case math.IsNaN(step) || column < len(categories) && categories[column] > 0:
			sum += unlike
		default:
			sum += step * step
		}
		if sum >= limit {
			return limit
		}
	}
	return sum
}
