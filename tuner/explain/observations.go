package explain

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

// observations are the runs that have a cost, as the numbers that a model is fitted to.
type observations struct {
	scale
	runs     []int     // places in the study's Runs
	costs    []float64 // as measured
	x        [][]float64
	y        []float64
	instance []int
	capped   []bool

	record     float64 // the least y before levelling
	instances  int
	categories []int
}

// A scale maps costs to moderate numbers, of which less is better.
type scale struct {
	unit float64 // negative when costs are maximised
	// floor is the least positive cost on a logarithmic scale, and otherwise 0.
	floor float64
}

func (s scale) isLog() bool { return s.floor > 0 }

func (s scale) of(cost float64) float64 {
	if s.isLog() {
		cost = math.Log(max(cost, s.floor))
	}
	return cost / s.unit
}

func (s scale) cost(y float64) float64 {
	if y *= s.unit; s.isLog() {
		y = math.Exp(y)
	}
	return stats.Finite(y)
}

// cost is that of the scale, but never better than any run has been.
func (o *observations) cost(y float64) float64 { return o.scale.cost(max(y, o.record)) }

// observe takes logarithms if that is asked for and the costs allow it.
func observe(study *tuner.Study, log bool) *observations {
	o := &observations{categories: study.Space.Categories()}
	numbers := map[string]int{}
	for i, run := range study.Runs {
		cost, ok := study.Cost(run)
		if !ok {
			continue
		}
		if _, seen := numbers[run.Instance]; !seen {
			numbers[run.Instance] = len(numbers)
		}
		o.costs, o.runs, o.x = append(o.costs, cost), append(o.runs, i), append(o.x, study.Space.Encode(run.Config))
		o.instance, o.capped = append(o.instance, numbers[run.Instance]), append(o.capped, run.Status == target.Capped)
	}
	if len(o.costs) == 0 {
		return o
	}
	lowest, highest := slices.Min(o.costs), slices.Max(o.costs)
	if log && lowest >= 0 && highest > 0 {
		o.scale = scale{stats.Loss(study.Maximize, 1), slices.Min(slices.DeleteFunc(slices.Clone(o.costs), func(c float64) bool { return c == 0 }))}
	} else {
		// A power of two loses no digit.
		_, exponent := math.Frexp(max(-lowest, highest))
		o.unit = stats.Loss(study.Maximize, math.Ldexp(0.5, exponent))
	}
	o.y = stats.Map(o.costs, o.of)
	o.record = slices.Min(o.y)
	o.instances = len(numbers)
	o.level(study.Seed)
	return o
}

// spansMagnitudes reports whether costs over the space have so long a tail
// that their variance would tell only of the worst few.
func (o *observations) spansMagnitudes() bool {
	if len(o.costs) == 0 || slices.Min(o.costs) < 0 {
		return false
	}
	spread := stats.Pick(o.costs, surrogate.Scattered(o.x, o.categories, min(max(len(o.x)/20, 12), 100)))
	return stats.Quantile(spread, 0.95)/10 > stats.Quantile(spread, 0.5)
}
