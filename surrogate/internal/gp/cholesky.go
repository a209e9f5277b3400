package gp

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// Upper returns row i of a symmetric matrix from the diagonal on, which is the part stored.
func Upper(m *mat.SymDense, i int) []float64 {
	raw := m.RawSymmetric()
	return raw.Data[i*raw.Stride:][i:raw.N]
}

// A Cholesky is the factor U of a matrix UᵀU.
type Cholesky struct{ u blas64.Triangular }

// Factorise returns the factor of a with diagonal added. A converging search
// makes nearly singular matrices, so it enlarges the diagonal until they factorise.
func Factorise(a *mat.SymDense, diagonal []float64) (c Cholesky) {
	sum := mat.NewSymDense(len(diagonal), nil)
	for jitter, ok := 1e-13, false; !ok && jitter < 1e3; jitter *= 100 {
		sum.CopySym(a)
		for i, d := range diagonal {
			Upper(sum, i)[0] = (a.At(i, i) + d) * (1 + jitter)
		}
		c.u, ok = lapack64.Potrf(sum.RawSymmetric())
	}
	return c
}

// Whiten replaces v by U⁻ᵀv.
func (c Cholesky) Whiten(v []float64) { c.solve(blas.NoTrans, v) }

// Colour replaces v by U⁻¹v, which gives independent normals the covariance (UᵀU)⁻¹.
func (c Cholesky) Colour(v []float64) { c.solve(blas.Trans, v) }

// Solve replaces v by (UᵀU)⁻¹v.
func (c Cholesky) Solve(v []float64) {
	c.Whiten(v)
	c.Colour(v)
}

// solve takes v as a matrix of one row, because gonum's Trsm is vectorised and its Trsv is not.
func (c Cholesky) solve(t blas.Transpose, v []float64) {
	blas64.Trsm(blas.Right, t, 1, c.u, blas64.General{Rows: 1, Cols: len(v), Stride: len(v), Data: v})
}

// Inverse returns (UᵀU)⁻¹.
func (c Cholesky) Inverse() *mat.SymDense {
	inverse, rows := mat.NewSymDense(c.u.N, nil), c.inverseRows()
	for i, row := range rows {
		for j := range row {
			Upper(inverse, i)[j] = floats.Dot(row[j:], rows[i+j])
		}
	}
	return inverse
}

// InverseDiagonal returns the diagonal of (UᵀU)⁻¹.
func (c Cholesky) InverseDiagonal() (diagonal []float64) {
	for _, row := range c.inverseRows() {
		diagonal = append(diagonal, floats.Dot(row, row))
	}
	return diagonal
}

// inverseRows returns those of U⁻¹, each from the diagonal on.
func (c Cholesky) inverseRows() (rows [][]float64) {
	for i := range c.u.N {
		row, corner := make([]float64, c.u.N-i), c
		corner.u.N, corner.u.Data, row[0] = len(row), c.u.Data[i*c.u.Stride+i:], 1
		corner.Whiten(row)
		rows = append(rows, row)
	}
	return rows
}
