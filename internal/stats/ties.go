package stats

import "math"

// Rounded is a computed number, with a bound on its rounding error.
type Rounded struct{ Value, Error float64 }

// MeanDifference returns the mean of a − b over paired values, of which there is at least one.
func MeanDifference(a, b []float64) (mean Rounded) {
	const epsilon = 0x1p-52
	differences := make([]float64, len(a))
	for i := range a {
		differences[i] = Finite(a[i] - b[i])
		mean.Error = max(mean.Error, epsilon*float64(len(a))*math.Abs(differences[i]))
		// A whole number is held exactly, however large; a decimal such as 0.1 is not.
		if a[i] != math.Trunc(a[i]) || b[i] != math.Trunc(b[i]) {
			mean.Error = max(mean.Error, 8*epsilon*max(math.Abs(a[i]), math.Abs(b[i])))
		}
	}
	mean.Value = Mean(differences)
	return mean
}

// Tied returns the values with the ties restored that rounding has broken:
// magnitudes that differ by no more than their errors become equal, or zero.
// Whatever is computed must pass through it before it is ranked or counted.
func Tied(values ...Rounded) []float64 {
	sizes := Map(values, func(r Rounded) float64 { return math.Abs(r.Value) })
	tied := make([]float64, len(values))
	var least Rounded // of the present tie
	for _, i := range Ascending(sizes) {
		if sizes[i] <= values[i].Error {
			continue
		}
		if least.Value == 0 || sizes[i]-least.Value > values[i].Error+least.Error {
			least = Rounded{sizes[i], values[i].Error}
		}
		tied[i] = math.Copysign(least.Value, values[i].Value)
	}
	return tied
}
