package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const maxTraits = 3

// Traits condenses the features of each instance into at most three numbers of
// mean 0 and variance 1: their ranks, or the ranks' principal components.
// It returns nil if no feature varies.
func Traits(features [][]float64) [][]float64 {
	var columns [][]float64
	for j := 0; len(features) > 0 && j < len(features[0]); j++ {
		column := make([]float64, len(features))
		for i, row := range features {
			column[i] = row[j]
		}
		if column = ranks(column); standardise(column, 0) {
			columns = append(columns, column)
		}
	}
	if len(columns) > maxTraits {
		columns = principalComponents(columns)
	}
	if len(columns) == 0 {
		return nil
	}
	traits := make([][]float64, len(features))
	for i := range traits {
		for _, column := range columns {
			traits[i] = append(traits[i], column[i])
		}
	}
	return traits
}

// ranks gives equal values their mean rank, and NaN the lowest.
func ranks(values []float64) []float64 {
	sorted, ranked := slices.Sorted(slices.Values(values)), make([]float64, len(values))
	for i, v := range values {
		below, _ := slices.BinarySearch(sorted, v)
		upTo, _ := slices.BinarySearch(sorted, math.Nextafter(v, math.Inf(1)))
		ranked[i] = float64(below + upTo)
	}
	return ranked
}

// standardise centres values and divides them by their spread, or by least if
// that is more. It reports whether they vary.
func standardise(values []float64, least float64) bool {
	mean, spread := stat.PopMeanStdDev(values, nil)
	floats.AddConst(-mean, values)
	if !(spread > 1e-6) {
		return false
	}
	floats.Scale(1/max(spread, least), values)
	return true
}

// principalComponents uses up the columns. Power iteration keeps it linear in their size.
func principalComponents(columns [][]float64) (components [][]float64) {
	for range maxTraits {
		component := slices.Clone(slices.MaxFunc(columns, func(a, b []float64) int {
			return int(math.Copysign(1, floats.Dot(a, a)-floats.Dot(b, b)))
		}))
		for range 20 {
			if !standardise(component, 0) {
				return components
			}
			next := make([]float64, len(component))
			for _, column := range columns {
				floats.AddScaled(next, floats.Dot(column, component), column)
			}
			component = next
		}
		standardise(component, 0)
		for _, column := range columns {
			floats.AddScaled(column, -floats.Dot(column, component)/float64(len(column)), component)
		}
		components = append(components, component)
	}
	return components
}

// centredTraits returns the traits of each instance of d, with its weight in
// the mean cost as one more. They are centred by that weight, so a prediction
// without traits is for the instances that decide the mean cost.
func centredTraits(d *data, given [][]float64, scales []scale) [][]float64 {
	traits := make([][]float64, len(scales))
	if len(scales) == 1 {
		return traits
	}
	heft, weights := hefts(scales), make([]float64, len(scales))
	// Among many instances, the few runs on one must not decide everything.
	sorted, spare := slices.Sorted(slices.Values(heft)), min(len(heft)/10, 1)
	for k := range heft {
		heft[k] = clamp(heft[k], sorted[spare], sorted[len(heft)-1-spare])
		weights[k] = math.Exp(heft[k])
	}
	standardise(heft, 0.5)
	floats.Scale(1/floats.Sum(weights), weights)
	for k, members := range d.instances {
		traits[k] = []float64{heft[k]}
		if given != nil {
			traits[k] = append(traits[k], given[d.runs[members[0]].Instance]...)
		}
	}
	centre := make([]float64, len(traits[0]))
	for k, own := range traits {
		floats.AddScaled(centre, weights[k], own)
	}
	for _, own := range traits {
		floats.Sub(own, centre)
	}
	return traits
}
