package model

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	totalSharpness = 6.0 // of all parameters together, before the runs say otherwise
	sharpnessDoubt = 1.5 // the prior variance of its logarithm
)

// usualSharpness makes the kernel vary faster along the more relevant parameters.
func usualSharpness(relevance []float64) []float64 {
	usual := make([]float64, len(relevance))
	for i, r := range relevance {
		usual[i] = math.Sqrt(r)
	}
	floats.Scale(totalSharpness/floats.Sum(usual), usual)
	return usual
}

// sharpen takes one Newton step towards the logarithms of sharpness and
// amplitude that best explain the scores y at the centres. The curvature is
// the average information of Gilmour, Thompson and Cullis.
func (k *kernel) sharpen(y, variance, usual []float64) {
	const meanVariance = 4 // stands for an unknown mean
	covariance := k.correlations(k.amplitude)
	for _, row := range covariance {
		floats.AddConst(meanVariance, row)
	}
	factor := covariance.factorise(variance)
	factor.solve(y)
	factor.solveTransposed(y)
	gradient, pulls := k.derivatives(y, factor.inverse())

	last := len(k.sharpness) // the amplitude's place
	curvature, prior := newTriangle(last+1), make([]float64, last+1)
	for i, row := range curvature {
		factor.solve(pulls[i])
		for j := range row {
			row[j] = floats.Dot(pulls[i], pulls[j]) / 2
		}
		prior[i] = 1 / sharpnessDoubt
		if i < last {
			gradient[i] -= math.Log(k.sharpness[i]/usual[i]) / sharpnessDoubt
		} else {
			gradient[i] -= math.Log(k.amplitude) / sharpnessDoubt
		}
	}
	step := curvature.factorise(prior)
	step.solve(gradient)
	step.solveTransposed(gradient)
	damping := 0.7 / max(floats.Norm(gradient, math.Inf(1)), 1)
	for i := range k.sharpness {
		k.sharpness[i] *= math.Exp(damping * gradient[i])
	}
	k.amplitude *= math.Exp(damping * gradient[last])
}

// derivatives returns, for each logarithm θ, the log likelihood's gradient
// ½ tr((ααᵀ − K⁻¹) ∂K/∂θ) and the vector (∂K/∂θ)α, where α = K⁻¹y.
func (k *kernel) derivatives(alpha []float64, inverse triangle) (gradient []float64, pulls [][]float64) {
	last := len(k.sharpness)
	gradient, pulls = make([]float64, last+1), make([][]float64, last+1)
	for i := range pulls {
		pulls[i] = make([]float64, len(alpha))
	}
	for a, row := range inverse {
		for b := range row {
			p, q := &k.centres[a], &k.centres[b]
			near := k.nearness(p, q)
			covariance, misfit := k.amplitude*near*near, alpha[a]*alpha[b]-row[b]
			if a == b {
				covariance /= 2 // the loop below counts each pair twice
			}
			for i, pull := range pulls {
				change := covariance
				if i < last {
					change *= -2 * near * k.sharpness[i] * apart(p[i], q[i])
				}
				gradient[i] += misfit * change
				pull[a] += change * alpha[b]
				pull[b] += change * alpha[a]
			}
		}
	}
	return gradient, pulls
}
