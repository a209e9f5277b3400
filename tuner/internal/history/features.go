package history

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

const (
	maxFeatures = 3
	pcaRows     = 1000 // instances, evenly spaced, that decide the principal components
)

// condense reduces the features of each instance to at most three numbers of
// mean 0 and variance 1: their ranks, or the ranks' principal components.
// It returns nil if no feature varies.
func condense(features [][]float64) (condensed [][]float64) {
	var columns [][]float64
	for j := 0; len(features) > 0 && j < len(features[0]); j++ {
		column := make([]float64, len(features))
		for i, row := range features {
			column[i] = row[j]
		}
		columns = appendStandard(columns, stats.Ranks(column))
	}
	if len(columns) > maxFeatures {
		columns = principalComponents(columns)
	}
	for i := 0; len(columns) > 0 && i < len(features); i++ {
		condensed = append(condensed, rowOf(columns, i))
	}
	return condensed
}

func rowOf(columns [][]float64, i int) (row []float64) {
	for _, column := range columns {
		row = append(row, column[i])
	}
	return row
}

// appendStandard standardises a column and appends it, unless it is constant.
func appendStandard(columns [][]float64, column []float64) [][]float64 {
	mean, spread := stat.PopMeanStdDev(column, nil)
	if !(spread > 1e-6) {
		return columns
	}
	floats.AddConst(-mean, column)
	floats.Scale(1/spread, column)
	return append(columns, column)
}

func principalComponents(columns [][]float64) (components [][]float64) {
	n := len(columns[0])
	sample := mat.NewDense(min(n, pcaRows), len(columns), nil)
	for i := range min(n, pcaRows) {
		sample.SetRow(i, rowOf(columns, int(float64(i)*math.Max(float64(n)/pcaRows, 1))))
	}
	var pc stat.PC
	var directions mat.Dense
	if !pc.PrincipalComponents(sample, nil) {
		return columns[:maxFeatures]
	}
	pc.VectorsTo(&directions)
	for k := range min(directions.RawMatrix().Cols, maxFeatures) {
		component := make([]float64, n)
		for j, column := range columns {
			floats.AddScaled(component, directions.At(j, k), column)
		}
		components = appendStandard(components, component)
	}
	return components
}
