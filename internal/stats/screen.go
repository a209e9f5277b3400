package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Screen returns the n columns of x that tell most about y, the strongest
// first, or all if there are fewer. Each is chosen for how much of the rest its
// group means explain, and those are then taken out. A column holds numbers in
// [0, 1] or, where categories is not 0, indices; NaN is a group of its own.
func Screen(x [][]float64, y []float64, categories []int, n int) (chosen []int) {
	groups := make([][]uint8, len(categories))
	for column, count := range categories {
		groups[column] = Map(x, func(row []float64) uint8 { return groupOf(row[column], count) })
	}
	rest, _ := scaledDown(y)
	left := Indices(len(categories))
	for len(chosen) < n && len(left) > 0 {
		mean := Mean(rest)
		rest = Map(rest, func(v float64) float64 { return v - mean })
		variance := floats.Dot(rest, rest) / float64(len(rest))
		best, most, bestMeans := 0, math.Inf(-1), [mostGroups]float64{}
		for k, column := range left {
			if means, strength := groupMeans(groups[column], rest, variance); strength > most {
				best, most, bestMeans = k, strength, means
			}
		}
		for i, group := range groups[left[best]] {
			rest[i] -= bestMeans[group]
		}
		chosen, left = append(chosen, left[best]), slices.Delete(left, best, best+1)
		// Columns that a search has moved together take each other's credit at first.
		for _, column := range chosen[:min(len(chosen), refitted)] {
			means, _ := groupMeans(groups[column], rest, 0)
			for i, group := range groups[column] {
				rest[i] -= means[group]
			}
		}
	}
	return chosen
}

const numberGroups, mostGroups, refitted = 6, 16, 20

func groupOf(value float64, categories int) uint8 {
	switch {
	case math.IsNaN(value):
		return mostGroups - 1
	case categories > 0:
		return uint8(int(value) % (mostGroups - 1))
	}
	return uint8(Clamp(value*numberGroups, 0, numberGroups-1))
}

// groupMeans also returns the sum of squares that the means explain, less
// twice what chance would, so that a column gains nothing by having many groups.
func groupMeans(groups []uint8, centred []float64, variance float64) (means [mostGroups]float64, strength float64) {
	var counts [mostGroups]float64
	for i, group := range groups {
		means[group%mostGroups] += centred[i]
		counts[group%mostGroups]++
	}
	for group, count := range counts {
		if count > 0 {
			means[group] /= count
			strength += count*means[group]*means[group] - 2*variance
		}
	}
	return means, strength
}
