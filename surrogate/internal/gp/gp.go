// Package gp is the Gaussian process, for any covariance function. Its users
// supply the covariances between their points, and the derivatives of those.
package gp

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A Process is a Gaussian process given noisy values y at some points, whose covariance is K.
type Process struct {
	Cholesky           // of K
	Weights  []float64 // α = K⁻¹y
	inverse  *mat.SymDense
}

// Condition returns the process with a prior covariance between the points,
// given values whose noise has these variances.
func Condition(prior *mat.SymDense, noise, y []float64) Process {
	p := Process{Cholesky: Factorise(prior, noise), Weights: slices.Clone(y)}
	p.Solve(p.Weights)
	p.inverse = p.Inverse()
	return p
}

// Predict returns the mean and variance at a place, given its prior variance
// and its covariances k with the points. It overwrites k.
func (p Process) Predict(prior float64, k []float64) (mean, variance float64) {
	mean = floats.Dot(k, p.Weights)
	p.Whiten(k)
	return mean, prior - floats.Dot(k, k)
}

// LeftOutError returns how far the i-th value is above its prediction from all the others.
func (p Process) LeftOutError(i int) float64 { return p.Weights[i] / p.inverse.At(i, i) }

// Gradient returns the slope of the log likelihood, (ααᵀ − K⁻¹)/2, in each
// stored entry of K. An entry off the diagonal stands for its mirror image too.
func (p Process) Gradient() *mat.SymDense {
	slopes := mat.NewSymDense(len(p.Weights), nil)
	for i, weight := range p.Weights {
		row := floats.ScaleTo(Upper(slopes, i), weight, p.Weights[i:])
		floats.Sub(row, Upper(p.inverse, i))
		row[0] /= 2
	}
	return slopes
}
