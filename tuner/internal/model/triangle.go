package model

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A triangle is the lower half of a symmetric matrix, or its Cholesky factor L.
// It stands in for gonum's Cholesky, which starts goroutines and gives up on
// the nearly singular matrices that a converging search produces.
type triangle [][]float64

func newTriangle(n int) triangle {
	cells, t := make([]float64, n*(n+1)/2), make(triangle, n)
	for i := range t {
		t[i], cells = cells[:i+1], cells[i+1:]
	}
	return t
}

// factorise returns the factor of t with diagonal added.
func (t triangle) factorise(diagonal []float64) triangle {
	factor := newTriangle(len(t))
	for i, row := range factor {
		copy(row, t[i])
		factor[:i].solve(row[:i])
		whole := row[i] + diagonal[i]
		row[i] = math.Sqrt(max(whole-floats.Dot(row[:i], row[:i]), 1e-13*whole))
	}
	return factor
}

// solve replaces v by L⁻¹v.
func (t triangle) solve(v []float64) {
	for i, row := range t {
		v[i] = (v[i] - floats.Dot(row[:i], v[:i])) / row[i]
	}
}

// solveTransposed replaces v by L⁻ᵀv.
func (t triangle) solveTransposed(v []float64) {
	for i := len(t) - 1; i >= 0; i-- {
		v[i] /= t[i][i]
		floats.AddScaled(v[:i], -v[i], t[i][:i])
	}
}

// inverseColumn returns column j of L⁻¹ from the diagonal down, in buffer.
func (t triangle) inverseColumn(j int, buffer []float64) []float64 {
	column := append(buffer[:0], 1/t[j][j])
	for i := j + 1; i < len(t); i++ {
		column = append(column, -floats.Dot(t[i][j:i], column)/t[i][i])
	}
	return column
}

// inverse returns (LLᵀ)⁻¹.
func (t triangle) inverse() triangle {
	columns, inverse := make([][]float64, len(t)), newTriangle(len(t))
	for i, row := range inverse {
		columns[i] = t.inverseColumn(i, make([]float64, len(t)-i))
		for j := range row {
			row[j] = floats.Dot(columns[i], columns[j][i-j:])
		}
	}
	return inverse
}

// addOuter adds Σ row·rowᵀ/variance, in batches that stay in the cache.
func (t triangle) addOuter(rows [][]float64, variance []float64) {
	const batch = 128
	columns := make([]float64, len(t)*batch)
	for from := 0; from < len(rows); from += batch {
		n := min(batch, len(rows)-from)
		for k, row := range rows[from : from+n] {
			weight := 1 / math.Sqrt(variance[from+k])
			for j, v := range row {
				columns[j*n+k] = v * weight
			}
		}
		for i, row := range t {
			for j := range row {
				row[j] += floats.Dot(columns[i*n:][:n], columns[j*n:][:n])
			}
		}
	}
}
