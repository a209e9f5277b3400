package normalise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

// commonScales returns what to divide each instance's values by, so that they
// scatter as much as the guesses and their misses do. An instance leaves the
// scale of the others only as far as its runs bear out.
func commonScales(d *Sample, s Scores, guess []float64, mse float64) []float64 {
	logScale, variance := make([]float64, len(d.ByInstance)), make([]float64, len(d.ByInstance))
	var known []int
	for k := range d.BySeed {
		bySeed := s.withoutOutliers(d.BySeed[k])
		if seen, freedom := scatter(s.Y, bySeed...); seen > 0 {
			explained, _ := scatter(guess, bySeed...)
			expected := explained + freedom*mse
			logScale[k] = math.Log(s.scales[k].unit) + math.Log(seen/expected)/2
			variance[k] = (1.01 - stats.Square(explained/expected)) / freedom
			known = append(known, k)
		}
	}
	by := slices.Repeat([]float64{1}, len(d.ByInstance))
	if len(known) == 0 {
		return by
	}
	common, between := stat.PopMeanVariance(stats.Pick(logScale, known), nil)
	between = max(between-stats.MeanOf(variance, known), between/10)
	for k := range by {
		own := common
		if variance[k] > 0 && !d.Capped { // caps hide an instance's scatter
			own += (logScale[k] - common) * between / (between + variance[k])
		}
		by[k] = math.Exp(stats.Clamp(own-math.Log(s.scales[k].unit), -20, 20))
	}
	return by
}

// restraints returns what to divide by, so that no instance scatters far more
// than the others do. Scales go by runs that share a seed, and miss one that shares none.
func restraints(d *Sample, s Scores, guess []float64, mse float64) []float64 {
	const most = 3
	ratios := make([]float64, len(d.ByInstance))
	for k, members := range d.ByInstance {
		usual := s.withoutOutliers([][]int{members})
		seen, freedom := scatter(s.Y, usual...)
		explained, _ := scatter(guess, usual...)
		ratios[k] = math.Sqrt(seen / (explained + max(freedom, 1)*mse))
	}
	limit := most * max(stats.Quantile(ratios, 0.5), 1)
	for k := range ratios {
		ratios[k] = max(ratios[k]/limit, 1)
	}
	return ratios
}

// withoutOutliers leaves out the runs that were drawn in. A scale that went by
// them would flatten the instances that happen to have any.
func (s *Scores) withoutOutliers(groups [][]int) (kept [][]int) {
	for _, members := range groups {
		if usual := slices.DeleteFunc(slices.Clone(members), func(i int) bool { return s.outlying[i] }); len(usual) > 0 {
			kept = append(kept, usual)
		}
	}
	return kept
}
