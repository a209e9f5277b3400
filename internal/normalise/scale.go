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
	origin, unit    float64
	logs, auxiliary bool
	shift           float64
	bulk            bulk    // of the warped costs, if outliers are drawn in
	least, most     float64 // of the costs seen
	logWeight       float64 // of the change in cost per unit of score, near the best
	skew            float64 // the logarithm of the mean cost over the typical one
}

func (s scale) cost(score float64) float64 {
	quarter := s.origin + s.unit*score
	if s.logs {
		quarter = math.Exp(quarter) - s.shift
	}
	return stats.Finite(4 * quarter)
}

// score is the inverse of cost.
func (s scale) score(cost float64) float64 {
	warped, _ := s.bulk.squeeze(s.warp(cost))
	return (warped - s.origin) / s.unit
}

func (s scale) warp(cost float64) float64 {
	if s.logs {
		return math.Log(max(cost, 0)/4 + s.shift)
	}
	return cost / 4
}

// Score returns the score of a cost on the k-th instance of the sample.
func (s *Scores) Score(k int, cost float64) float64 {
	return stats.Clamp(s.scales[k].score(s.ceiling.lower(cost)), -1e3, 1e3)
}

// weigh sets the instance's weight. With logarithms that is in proportion to
// its mean cost, had every run been of the best configuration: outliers count in full.
// Runs that tie for the worst tell no settings apart, and take from the weight.
func (s *scale) weigh(runs []Run, guess []float64, best float64) {
	s.logWeight = math.Log(s.unit) + math.Log(untied(runs))
	if s.logs {
		atBest := make([]float64, len(runs))
		for i, run := range runs {
			atBest[i] = math.Log(run.Cost/4+s.shift) - s.unit*(guess[i]-best)
		}
		logMean := floats.LogSumExp(atBest) - math.Log(float64(len(runs)))
		s.logWeight, s.skew = s.logWeight+logMean, logMean-stat.Mean(atBest, nil)
	}
}

// mean averages over the instances that make the mean cost, or over all if there is none.
func (s *Scores) mean(of func(*scale) float64) (mean float64) {
	all, n := !slices.ContainsFunc(s.scales, func(own scale) bool { return !own.auxiliary }), 0.0
	for k := range s.scales {
		if own := &s.scales[k]; all || !own.auxiliary {
			n++
			mean += of(own)/n - mean/n
		}
	}
	return mean
}

// LogWeights returns the logarithm of each instance's weight in the mean cost, against the median instance's.
func (s *Scores) LogWeights() []float64 {
	const widest = 7
	var counted []float64
	for _, own := range s.scales {
		if !own.auxiliary {
			counted = append(counted, own.logWeight)
		}
	}
	slices.Sort(counted)
	weights := slices.Repeat([]float64{-widest}, len(s.scales))
	for k, own := range s.scales {
		if !own.auxiliary {
			weights[k] = stats.Clamp(own.logWeight-counted[len(counted)/2], -widest, widest)
		}
	}
	return weights
}

// Skew returns how many times larger a configuration's mean cost is than its
// typical one, which is what scores describe.
func (s *Scores) Skew() float64 {
	return s.mean(func(own *scale) float64 { return math.Exp(own.skew) })
}

// Cost turns a score into a cost on each instance, and returns their mean.
func (s *Scores) Cost(score float64) float64 {
	return s.mean(func(own *scale) float64 { return own.cost(score) })
}

// SeenCost is like Cost, but keeps each instance's within the costs seen there.
func (s *Scores) SeenCost(score float64) float64 {
	return s.mean(func(own *scale) float64 { return stats.Clamp(own.cost(score), own.least, own.most) })
}
