package estimate

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/stats"
)

// stacking weighs the forest against the regression by how well each predicted
// results before it had seen them. The weight is a least-squares fit in which
// old results fade.
type stacking struct {
	cross, squares, errors, n float64
	usual, confidence         float64 // the prior weight, and its precision
}

// newStacking favours the regression under noise, which it averages out better.
func newStacking(deterministic bool) stacking {
	if deterministic {
		return stacking{usual: 0.5, confidence: 8}
	}
	return stacking{usual: 0.1, confidence: 20}
}

// judged adds the rows that the fit before had not seen. Their scores are y.
func (s stacking) judged(before *Fit, d data, y []float64) stacking {
	if before.fitted == nil {
		return s
	}
	// What counts is the order of good settings, so poor ones are pressed together.
	knee := stats.Quantile(y, 0.5)
	width := max(knee-stats.Quantile(y, 0.05), 1e-9)
	pressed := func(v float64) float64 {
		if v = (v - knee) / width; v > 0 {
			return math.Log1p(v)
		}
		return v
	}
	fade := math.Pow(min(float64(len(before.fitted))/float64(len(y)), 1), 1.5)
	s.cross, s.squares, s.errors, s.n = s.cross*fade, s.squares*fade, s.errors*fade, s.n*fade
	for _, groups := range d.BySeed {
		for _, rows := range groups {
			var misses, gaps []float64
			for _, i := range rows {
				if d.ID[i] >= before.seen {
					smooth := pressed(before.Smooth.Mean(d.X[i]))
					misses, gaps = append(misses, pressed(y[i])-smooth), append(gaps, pressed(before.Forest.Mean(d.X[i]))-smooth)
				}
			}
			if len(misses) == 0 {
				continue
			}
			if 2*len(misses) > len(rows) { // the offset was estimated from these very rows
				floats.AddConst(-stat.Mean(misses, nil), misses)
				floats.AddConst(-stat.Mean(gaps, nil), gaps)
				s.n--
			}
			s.cross, s.squares = s.cross+floats.Dot(misses, gaps), s.squares+floats.Dot(gaps, gaps)
			s.errors, s.n = s.errors+floats.Dot(misses, misses), s.n+float64(len(misses))
		}
	}
	return s
}

// ForestWeight returns the forest's say, from 0 to 1.
func (f *Fit) ForestWeight() float64 {
	switch {
	case f.Smooth == nil:
		return 1
	case f.Forest == nil:
		return 0
	}
	prior := f.confidence * (f.errors + 1) / (max(f.n, 0) + 1) // in the units of squares
	return stats.Clamp((f.cross+prior*f.usual)/(f.squares+prior), 0, 1)
}

// Mean returns the weighted prediction of the score of x. For a setting that
// has been tried, the forest's part leaves its own runs out.
func (f *Fit) Mean(x []float64, tried bool) (mean float64) {
	weight := f.ForestWeight()
	if weight < 1 {
		mean = (1 - weight) * f.Smooth.Mean(x)
	}
	if weight > 0 && tried {
		mean += weight * f.Forest.LeftOut(x)
	} else if weight > 0 {
		mean += weight * f.Forest.Mean(x)
	}
	return mean
}
