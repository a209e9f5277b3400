package normalise

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// A Curve maps scores to real costs and back, by equal ranks among the runs.
// Unlike a scale it knows what the outliers that were drawn in have cost.
type Curve struct{ scores, excess []float64 } // both rising

// RealExcess returns each run's real cost above that of the best score on its
// instance. On an instance whose costs are larger than usual it is scaled down in
// proportion, so that one curve serves all.
func (s *Scores) RealExcess(d *Sample, best float64) []float64 {
	excess, quarters := make([]float64, len(d.Runs)), d.quarters()
	sizes := make([]float64, len(d.ByInstance))
	for k, members := range d.ByInstance {
		sizes[k] = math.Abs(stats.Quantile(stats.Pick(quarters, members), 0.5))
	}
	usual := stats.Quantile(sizes, 0.5)
	for k, members := range d.ByInstance {
		own := s.scales[k]
		base := stats.Clamp(own.cost(best), own.least, own.most) / 4
		for _, i := range members {
			excess[i] = stats.Clamp((quarters[i]-base)/max(sizes[k], usual, 1e-300), -1e300, 1e300)
		}
	}
	return excess
}

// NewCurve pairs the scores of runs with their excess costs.
func NewCurve(scores, excess []float64) Curve {
	return Curve{slices.Sorted(slices.Values(scores)), slices.Sorted(slices.Values(excess))}
}

// ExcessAt returns the excess cost of a score.
func (c Curve) ExcessAt(score float64) float64 { return interpolate(c.scores, c.excess, score) }

// Shift returns how much a score rises when a surplus is added to its cost.
func (c Curve) Shift(score, surplus float64) float64 {
	if surplus == 0 {
		return 0
	}
	excess := c.ExcessAt(score)
	return interpolate(c.excess, c.scores, excess+surplus) - interpolate(c.excess, c.scores, excess)
}

func interpolate(from, to []float64, v float64) float64 {
	i, _ := slices.BinarySearch(from, v)
	if i == 0 || i == len(from) {
		return to[max(i-1, 0)]
	}
	return to[i-1] + (to[i]-to[i-1])*((v-from[i-1])/(from[i]-from[i-1]))
}
