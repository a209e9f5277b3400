package estimate

import (
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/history"
)

// Costs are the estimates of each of several costs.
type Costs []*Estimates

// A Point is a candidate with its mean costs.
type Point struct {
	*history.Candidate
	Costs []float64
}

// Points estimates the mean costs of candidates. With a generator it draws
// them from what is plausible.
func (costs Costs) Points(candidates []*history.Candidate, rng *rand.Rand) []Point {
	points := make([]Point, len(candidates))
	for i, c := range candidates {
		points[i].Candidate = c
		for _, e := range costs {
			var cost float64
			if rng == nil || e.h.IsComplete(c) {
				cost = e.MeanCost(c)
			} else {
				b := e.Belief(c)
				cost = e.SeenCost(b.Mean + b.StdDev*rng.NormFloat64())
			}
			points[i].Costs = append(points[i].Costs, cost)
		}
	}
	return points
}

// Front returns the points that no other beats in every cost, in the order of the first.
func Front(points []Point) (front []Point) {
	for _, p := range slices.SortedStableFunc(slices.Values(points), func(a, b Point) int { return slices.Compare(a.Costs, b.Costs) }) {
		if !slices.ContainsFunc(front, func(q Point) bool {
			return slices.EqualFunc(q.Costs, p.Costs, func(a, b float64) bool { return a <= b })
		}) {
			front = append(front, p)
		}
	}
	return front
}

// Contenders returns the candidates in the first few layers of fronts at the
// time of the fit, and those with results since. None has failed or is suspect, unless all are.
func (costs Costs) Contenders() []*history.Candidate {
	const layers, most = 3, 100
	e := costs[0]
	if e.layers == nil {
		rest := make([]Point, len(e.tried))
		for i, c := range e.tried {
			rest[i].Candidate = c
			for _, own := range costs {
				rest[i].Costs = append(rest[i].Costs, own.atFit[c])
			}
		}
		for layer := 0; layer < layers && len(e.layers) < most; layer++ {
			for _, p := range Front(rest) {
				e.layers = append(e.layers, p.Candidate)
			}
			rest = slices.DeleteFunc(rest, func(p Point) bool { return slices.Contains(e.layers, p.Candidate) })
		}
	}
	field := e.withRecent(e.layers)
	sound := slices.DeleteFunc(slices.Clone(field), func(c *history.Candidate) bool {
		return e.IsSuspect(c) || slices.ContainsFunc(c.Runs, func(r *history.Run) bool { return r.Failed() && !e.h.AlwaysFails(r.Round) })
	})
	if len(sound) == 0 {
		return field
	}
	return sound
}
