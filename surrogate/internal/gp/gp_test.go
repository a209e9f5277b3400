package gp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
)

func problem(n int) (prior *mat.SymDense, noise, y []float64) {
	rng, prior := rand.New(rand.NewPCG(1, 2)), mat.NewSymDense(n, nil)
	for i := range n {
		for j := i; j < n; j++ {
			prior.SetSym(i, j, math.Exp(-float64(j-i)/3))
		}
		y = append(y, rng.NormFloat64())
	}
	return prior, slices.Repeat([]float64{0.2}, n), y
}

func normal(prior *mat.SymDense, noise []float64) *distmv.Normal {
	var total mat.SymDense
	total.AddSym(prior, mat.NewDiagDense(len(noise), noise))
	d, _ := distmv.NewNormal(make([]float64, len(noise)), &total, nil)
	return d
}

func TestGradientIsThatOfTheLikelihood(t *testing.T) {
	prior, noise, y := problem(6)
	slopes, before := Condition(prior, noise, y).Gradient(), normal(prior, noise).LogProb(y)
	for _, at := range [][2]int{{2, 2}, {1, 4}} {
		moved, _, _ := problem(6)
		moved.SetSym(at[0], at[1], prior.At(at[0], at[1])+1e-7)
		if got, want := slopes.At(at[0], at[1]), (normal(moved, noise).LogProb(y)-before)/1e-7; math.Abs(got-want) > 1e-4 {
			t.Errorf("entry %v: slope %g, want %g", at, got, want)
		}
	}
}

func TestPredictionsAreThoseOfTheConditionalNormal(t *testing.T) {
	prior, noise, y := problem(4)
	want, _ := normal(prior, noise).ConditionNormal([]int{0, 1, 2}, y[:3], nil)
	var spread mat.SymDense
	want.CovarianceMatrix(&spread)
	mean, variance := Condition(prior.SliceSym(0, 3).(*mat.SymDense), noise[:3], y[:3]).Predict(1.2, mat.Col(nil, 3, prior)[:3])
	leftOut := y[3] - Condition(prior, noise, y).LeftOutError(3)
	if math.Abs(mean-want.Mean(nil)[0])+math.Abs(leftOut-mean)+math.Abs(variance-spread.At(0, 0)) > 1e-9 {
		t.Errorf("mean %g, left out %g, variance %g; want %v and %g", mean, leftOut, variance, want.Mean(nil), spread.At(0, 0))
	}
}

func TestSingularMatricesFactorise(t *testing.T) {
	v := []float64{1, 1, 1}
	if Factorise(mat.NewSymDense(3, slices.Repeat(v, 3)), make([]float64, 3)).Solve(v); !(math.Abs(v[0]+v[1]+v[2]-1) < 1e-6) {
		t.Errorf("got %v", v)
	}
}

func BenchmarkTriangularSolve(b *testing.B) {
	prior, noise, y := problem(200)
	c := Factorise(prior, noise)
	b.Run("Trsm", func(b *testing.B) {
		for b.Loop() {
			c.Whiten(slices.Clone(y))
		}
	})
	b.Run("Trsv", func(b *testing.B) {
		for b.Loop() {
			blas64.Trsv(blas.Trans, c.u, blas64.Vector{N: len(y), Inc: 1, Data: slices.Clone(y)})
		}
	})
}
