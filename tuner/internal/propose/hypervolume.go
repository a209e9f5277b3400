package propose

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// directions measure a hypervolume, as the mean of how far a front reaches along each.
	directions = 128
	// The parts of a front may lie far apart in the space. So draws from the models
	// are wide, and a share of proposals is random, which falls to 0 at some progress.
	drawWidth                     = 2
	firstRandomShare, randomUntil = 0.3, 0.7
)

// Hypervolume proposes for several costs: of many configurations near the
// front, the one whose plausible costs add most to the volume that it dominates.
type Hypervolume struct{ Latest func() estimate.Costs }

// Propose implements Proposer.
func (p Hypervolume) Propose(r Request) Proposal {
	costs := p.Latest()
	if r.isStarting() || slices.ContainsFunc(costs, func(e *estimate.Estimates) bool { return !e.Ready() }) {
		return initial{}.Propose(r)
	}
	if r.Rand.Float64() < firstRandomShare*(1-r.Progress()/randomUntil) {
		return random{}.Propose(r)
	}
	field := costs.Contenders()
	for _, run := range r.Runs[max(len(r.Runs)-r.Window, 0):] {
		if run.Seen == 0 && !r.likelyFails(run.Config) {
			field = append(field, run.By) // so that runs in progress fill different gaps
		}
	}
	front := estimate.Front(costs.Points(field, nil))
	volume, predict, name := newVolume(r, front), make([]func([]float64) float64, len(costs)), history.Smooth
	for k, e := range costs {
		if z := -drawWidth * r.Rand.ExpFloat64() * (1.2 - r.Progress()); r.Rand.Float64() < e.ForestWeight() {
			if predict[k] = func(x []float64) float64 { return e.Forest.Bound(x, z) }; k == 0 {
				name = history.Forest
			}
		} else {
			predict[k] = e.Smooth.Draw(r.Rand, drawWidth).Walk(r.Default.X).To
		}
	}
	best, most, point := front[0].Candidate, math.Inf(-1), make([]float64, len(costs))
	for i := range 2 * offers {
		parent := front[r.Rand.IntN(len(front))].Candidate
		if 3*i > 4*offers {
			parent = best
		}
		c := r.Candidate(offer(r, parent))
		if c.HasRun(r.At, r.Reduction) {
			continue
		}
		for k, e := range costs {
			score := predict[k](c.X)
			point[k] = e.Cost(score + e.Penalty(c.X, score, estimate.Tolerance))
		}
		if gain := volume.gain(point); gain > most {
			best, most = c, gain
		}
	}
	return Proposal{best.Config, history.Improve, name}
}

// A volume is what a front dominates, up to a reference point.
type volume struct {
	reference, span []float64
	directions      [][]float64
	reach           []float64 // of the front, along each direction
}

// newVolume puts the reference a random way beyond the front's ends, so that those are extended too.
func newVolume(r Request, front []estimate.Point) *volume {
	v := new(volume)
	for k := range front[0].Costs {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range front {
			low, high = min(low, p.Costs[k]), max(high, p.Costs[k])
		}
		span := cmp.Or(stats.Finite(high-low), math.Abs(high), 1)
		v.span, v.reference = append(v.span, span), append(v.reference, high+span*(0.1+0.1*r.Rand.ExpFloat64()))
	}
	// With limits, every other proposal seeks the best first cost within them.
	limited := len(r.Limits) > 0 && r.Rand.IntN(2) == 0
	for _, limit := range r.Limits {
		if limited && limit.Cost > 0 {
			v.reference[limit.Cost], v.span[limit.Cost] = limit.AtMost, v.span[limit.Cost]/100
		}
	}
	for range directions {
		direction := make([]float64, len(v.span))
		for k := range direction {
			direction[k] = math.Abs(r.Rand.NormFloat64()) + 1e-9
		}
		floats.Scale(1/floats.Norm(direction, 2), direction)
		reach := math.Inf(-1)
		for _, p := range front {
			reach = max(reach, v.along(direction, p.Costs))
		}
		v.directions, v.reach = append(v.directions, direction), append(v.reach, reach)
	}
	return v
}

func (v *volume) along(direction, point []float64) float64 {
	reach := math.Inf(1)
	for k, cost := range point {
		reach = min(reach, (v.reference[k]-cost)/(v.span[k]*direction[k]))
	}
	return reach
}

// gain returns about what a point adds, or, below 0, how near it comes to adding anything.
func (v *volume) gain(point []float64) (gain float64) {
	nearest := math.Inf(-1)
	for i, direction := range v.directions {
		beyond := v.along(direction, point) - v.reach[i]
		gain, nearest = gain+max(beyond, 0), max(nearest, beyond)
	}
	return cmp.Or(gain, nearest)
}
