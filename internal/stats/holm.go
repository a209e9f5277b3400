package stats

// Holm returns the p-values of a family of tests, in the order given, adjusted
// by Holm's step-down method: rejecting those under α makes the chance of any
// false rejection at most α.
func Holm(p []float64) []float64 {
	adjusted := make([]float64, len(p))
	floor := 0.0
	for place, i := range Ascending(p) {
		floor = max(floor, min(1, float64(len(p)-place)*p[i]))
		adjusted[i] = floor
	}
	return adjusted
}
