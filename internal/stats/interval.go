package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Mean does not overflow, even on the largest costs. That of no values is NaN.
func Mean(values []float64) float64 {
	scaled, exponent := scaledDown(values)
	return math.Ldexp(stat.Mean(scaled, nil), exponent)
}

// scaledDown divides by a power of two, which is exact, and keeps squares of huge costs finite.
func scaledDown(values []float64) (scaled []float64, exponent int) {
	_, exponent = math.Frexp(floats.Norm(values, math.Inf(1)))
	return Map(values, func(value float64) float64 { return math.Ldexp(value, -exponent) }), exponent
}

// MeanInterval returns the mean of values and its Student's t interval at a
// confidence level such as 0.95. One value gives an infinite interval, and
// none gives NaN.
func MeanInterval(values []float64, level float64) (mean, low, high float64) {
	switch len(values) {
	case 0:
		return math.NaN(), math.NaN(), math.NaN()
	case 1:
		return values[0], math.Inf(-1), math.Inf(1)
	}
	scaled, exponent := scaledDown(values)
	n := float64(len(values))
	mean, deviation := stat.MeanStdDev(scaled, nil)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile((1 + level) / 2)
	margin := t * stat.StdErr(deviation, n)
	return math.Ldexp(mean, exponent), math.Ldexp(mean-margin, exponent), math.Ldexp(mean+margin, exponent)
}
