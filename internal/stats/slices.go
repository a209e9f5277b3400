package stats

import (
	"cmp"
	"math"
	"slices"
)

// Ascending returns the indices of values from the smallest to the largest, equal ones in their order.
func Ascending(values []float64) []int {
	order := Indices(len(values))
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(values[i], values[j]), i-j) })
	return order
}

// Indices returns 0 to n−1.
func Indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// Map returns what f makes of each item.
func Map[From, To any](items []From, f func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// Pick returns the values at some indices.
func Pick[T any](values []T, indices []int) []T {
	return Map(indices, func(i int) T { return values[i] })
}

// Distinct returns the items in order, without repeats.
func Distinct[T comparable](items []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}

// MeanOf returns the mean of the values at some indices.
func MeanOf(values []float64, indices []int) (mean float64) {
	for _, i := range indices {
		mean += values[i]
	}
	return mean / float64(len(indices))
}

// Quantile interpolates between the values, which need not be sorted.
func Quantile(values []float64, p float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	place := p * float64(len(sorted)-1)
	below, above := sorted[int(place)], sorted[int(math.Ceil(place))]
	return below + (place-math.Floor(place))*(above-below)
}

// Square returns v².
func Square(v float64) float64 { return v * v }

// Clamp returns the number from low to high that is nearest to v.
func Clamp(v, low, high float64) float64 { return min(max(v, low), high) }

// Finite turns an overflow into the largest number of its sign, which JSON can hold.
func Finite(x float64) float64 { return Clamp(x, -math.MaxFloat64, math.MaxFloat64) }
