// Package stats holds the paired tests and intervals that verdicts and
// comparisons rest on.
package stats

import "cmp"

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
		for column, rank := range Ranks(block) {
			means[column] += rank
		}
	}
	for column := range means {
		means[column] /= float64(len(blocks))
	}
	return means
}

// doubledRanks are whole numbers even with ties, so exact tests can count them.
func doubledRanks(values []float64) []int {
	doubled := make([]int, len(values))
	for i, rank := range Ranks(values) {
		doubled[i] = int(2 * rank)
	}
	return doubled
}
