package regression

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aeatune/aeatune/surrogate/internal/gp"
)

const (
	totalPrecision    = 6.0 // of all parameters together, before the runs say otherwise
	precisionVariance = 1.5 // the prior variance of its logarithm
)

// usualPrecision makes the kernel vary faster along the more relevant parameters.
func usualPrecision(relevance []float64) []float64 {
	usual := make([]float64, len(relevance))
	for i, r := range relevance {
		usual[i] = math.Sqrt(r)
	}
	floats.Scale(totalPrecision/floats.Sum(usual), usual)
	return usual
}

// fitPrecision takes one Newton step towards the logarithms of precision and
// amplitude that best explain the scores y at the centres. The curvature is
// the average information of Gilmour, Thompson and Cullis.
func (k *kernel) fitPrecision(y, variance, usual []float64) {
	const meanVariance = 4 // stands for an unknown mean
	covariance := k.correlations(k.amplitude)
	for i := range y {
		floats.AddConst(meanVariance, gp.Upper(covariance, i))
	}
	process := gp.Condition(covariance, variance, y)
	gradient, pulls := k.derivatives(process)

	last := len(k.precision) // the amplitude's place
	curvature, prior := mat.NewSymDense(last+1, nil), make([]float64, last+1)
	for i := range prior {
		process.Whiten(pulls[i])
		for j := range i + 1 {
			curvature.SetSym(j, i, floats.Dot(pulls[i], pulls[j])/2)
		}
		prior[i] = 1 / precisionVariance
		if i < last {
			gradient[i] -= math.Log(k.precision[i]/usual[i]) / precisionVariance
		} else {
			gradient[i] -= math.Log(k.amplitude) / precisionVariance
		}
	}
	gp.Factorise(curvature, prior).Solve(gradient)
	damping := 0.7 / max(floats.Norm(gradient, math.Inf(1)), 1)
	for i := range k.precision {
		k.precision[i] *= math.Exp(damping * gradient[i])
	}
	k.amplitude *= math.Exp(damping * gradient[last])
}

// derivatives returns, for each logarithm θ, the log likelihood's gradient
// ½ tr((ααᵀ − K⁻¹) ∂K/∂θ) and the vector (∂K/∂θ)α, where α = K⁻¹y.
func (k *kernel) derivatives(process gp.Process) (gradient []float64, pulls [][]float64) {
	last, alpha, slopes := len(k.precision), process.Weights, process.Gradient()
	gradient, pulls = make([]float64, last+1), make([][]float64, last+1)
	for i := range pulls {
		pulls[i] = make([]float64, len(alpha))
	}
	for a := range alpha {
		for b := a; b < len(alpha); b++ {
			p, q := &k.centres[a], &k.centres[b]
			near := k.rootCorrelation(p, q)
			covariance, slope := k.amplitude*near*near, slopes.At(a, b)
			for i, pull := range pulls {
				change := covariance
				if i < last {
					change *= -2 * near * k.precision[i] * squaredGap(p[i], q[i])
				}
				gradient[i] += slope * change
				if pull[a] += change * alpha[b]; a != b {
					pull[b] += change * alpha[a]
				}
			}
		}
	}
	return gradient, pulls
}
