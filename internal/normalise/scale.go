package normalise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

// A scale turns the scores of one instance back into costs.
type scale struct {
	origin, unit float64
	logs         bool
	shift        float64
	least, most  float64 // of the costs seen
	logWeight    float64 // of the change in cost per unit of score, near the best
	skew         float64 // the logarithm of the mean cost over the typical one
}

func (s scale) cost(score float64) float64 {
	quarter := s.origin + s.unit*score
	if s.logs {
		quarter = math.Exp(quarter) - s.shift
	}
	return 4 * quarter
}

// weigh sets the instance's weight. With logarithms that is in proportion to
// its mean cost, had every run been of the best configuration: outliers count in full.
func (s *scale) weigh(runs []Run, guess []float64, best float64) {
	s.logWeight = math.Log(s.unit)
	if s.logs {
		atBest := make([]float64, len(runs))
		for i, run := range runs {
			atBest[i] = math.Log(run.Cost/4+s.shift) - s.unit*(guess[i]-best)
		}
		logMean := floats.LogSumExp(atBest) - math.Log(float64(len(runs)))
		s.logWeight, s.skew = s.logWeight+logMean, logMean-stat.Mean(atBest, nil)
	}
}

// LogWeights returns the logarithm of each instance's weight in the mean cost, against the median instance's.
func (s *Scores) LogWeights() []float64 {
	weights := make([]float64, len(s.scales))
	for k, own := range s.scales {
		weights[k] = own.logWeight
	}
	median := slices.Sorted(slices.Values(weights))[len(weights)/2]
	for k := range weights {
		weights[k] = stats.Clamp(weights[k]-median, -7, 7)
	}
	return weights
}

// Skew returns how many times larger a configuration's mean cost is than its
// typical one, which is what scores describe.
func (s *Scores) Skew() (mean float64) {
	for _, own := range s.scales {
		mean += math.Exp(own.skew) / float64(len(s.scales))
	}
	return mean
}

// Cost turns a score into a cost on each instance, and returns their mean.
func (s *Scores) Cost(score float64) (mean float64) {
	for _, own := range s.scales {
		mean += own.cost(score) / float64(len(s.scales))
	}
	return mean
}

// SeenCost is like Cost, but keeps each instance's within the costs seen there.
func (s *Scores) SeenCost(score float64) (mean float64) {
	for _, own := range s.scales {
		mean += stats.Clamp(own.cost(score), own.least, own.most) / float64(len(s.scales))
	}
	return mean
}
