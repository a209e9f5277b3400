package explain

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

// observations are the runs that have a cost, as the numbers that a model is fitted to.
type observations struct {
	scale
	runs     []int // places in the study's Runs
	x        [][]float64
	y        []float64
	instance []int // numbered from 0 as they appear
	capped   []bool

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
	return max(-math.MaxFloat64, min(y, math.MaxFloat64))
}

func observe(study *tuner.Study) *observations {
	o := &observations{categories: study.Space.Categories()}
	numbers := map[string]int{}
	var costs []float64
	for i, run := range study.Runs {
		cost, ok := study.Cost(run)
		if !ok {
			continue
		}
		if _, seen := numbers[run.Instance]; !seen {
			numbers[run.Instance] = len(numbers)
		}
		costs, o.runs, o.x = append(costs, cost), append(o.runs, i), append(o.x, study.Space.Encode(run.Config))
		o.instance, o.capped = append(o.instance, numbers[run.Instance]), append(o.capped, run.Status == target.Capped)
	}
	if o.instances = len(numbers); len(costs) == 0 {
		return o
	}
	lowest, highest := slices.Min(costs), slices.Max(costs)
	if lowest >= 0 && highest > 0 && (study.Runtime || o.spanMagnitudes(costs)) {
		o.scale = scale{loss(study, 1), slices.Min(slices.DeleteFunc(slices.Clone(costs), func(c float64) bool { return c == 0 }))}
	} else {
		// A power of two loses no digit.
		_, exponent := math.Frexp(max(-lowest, highest))
		o.unit = loss(study, math.Ldexp(0.5, exponent))
	}
	for _, cost := range costs {
		o.y = append(o.y, o.of(cost))
	}
	o.level(study.Seed)
	return o
}

// spanMagnitudes reports whether costs over the space have so long a tail that
// their variance would tell only of the worst few, and logarithms mend that.
func (o *observations) spanMagnitudes(costs []float64) bool {
	var spread []float64
	for _, i := range surrogate.Scattered(o.x, o.categories, min(max(len(costs)/20, 12), 100)) {
		spread = append(spread, costs[i])
	}
	low, middle, high := quantile(spread, 0.05), quantile(spread, 0.5), quantile(spread, 0.95)
	return low > 0 && high/middle > 10 && high/middle > math.Pow(middle/low, 0.75)
}

func quantile(values []float64, p float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	place := p * float64(len(sorted)-1)
	below, above := sorted[int(place)], sorted[int(math.Ceil(place))]
	return below + (place-math.Floor(place))*(above-below)
}
