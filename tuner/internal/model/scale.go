package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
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
	return clamp(4*quarter, s.least, s.most)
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

// hefts returns the logarithm of each instance's weight in the mean cost, against the median instance's.
func hefts(scales []scale) []float64 {
	heft := make([]float64, len(scales))
	for k, s := range scales {
		heft[k] = s.logWeight
	}
	median := slices.Sorted(slices.Values(heft))[len(heft)/2]
	for k := range heft {
		heft[k] = clamp(heft[k]-median, -7, 7)
	}
	return heft
}
