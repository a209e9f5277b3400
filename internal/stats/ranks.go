// Package stats holds the paired tests and intervals that verdicts and
// comparisons rest on.
package stats

import (
	"cmp"

	"gonum.org/v1/gonum/floats"
)

// Ranks returns the rank of each value, from 1 for the smallest. Equal values
// share the mean of their places.
func Ranks(values []float64) []float64 {
	order := Ascending(values)
	ranks := make([]float64, len(values))
	for first, end := 0, 0; first < len(order); first = end {
		for end < len(order) && cmp.Compare(values[order[end]], values[order[first]]) == 0 {
			end++
		}
		for _, i := range order[first:end] {
			ranks[i] = float64(first+1+end) / 2
		}
	}
	return ranks
}

// AverageRanks ranks the values within each block, and returns the mean rank
// of each column.
func AverageRanks(blocks [][]float64) []float64 {
	if len(blocks) == 0 {
		return nil
	}
	means := make([]float64, len(blocks[0]))
	for _, block := range blocks {
		floats.Add(means, Ranks(block))
	}
	return Map(means, func(sum float64) float64 { return sum / float64(len(blocks)) })
}
