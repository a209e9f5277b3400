package compare

import "github.com/aeatune/aeatune/internal/stats"

// rounding bounds the error of a deviation, whose cost is taken to be right to 13 digits.
func rounding(deviation float64) float64 { return 1e-13 * (100 + deviation) }

// tied makes equal the deviations that differ only by rounding.
func tied(deviations []float64) []float64 {
	return stats.Tied(stats.Map(deviations, func(d float64) stats.Rounded { return stats.Rounded{Value: d, Error: rounding(d)} })...)
}

// differences returns a variant's deviations less those of another, tied likewise.
func differences(sample [][]float64, v, other int) []float64 {
	return stats.Tied(stats.Map(sample, func(block []float64) stats.Rounded {
		return stats.Rounded{Value: block[v] - block[other], Error: rounding(block[v] + block[other])}
	})...)
}

func (s *Summary) arpds() []float64 {
	return tied(stats.Map(s.Variants, func(v Standing) float64 { return v.ARPD }))
}
