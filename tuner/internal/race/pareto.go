package race

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

const (
	// trustedRuns on shared rounds put a setting on the front, if the budget allows as many.
	trustedRuns = 5
	// frontShare of the budget, at its end, is for running the front again.
	frontShare = 0.3
)

// Pareto is the Racer for several costs. It runs the members of the front again
// on shared rounds, and recommends the best in the first cost within the limits.
type Pareto struct {
	Latest   func() estimate.Costs
	coverage coverage
}

// Next implements Racer.
func (r *Pareto) Next(h *history.History) (history.Trial, bool) {
	return firstOf(h, r.Latest()[0], start, probe, confirm, r.intensify, challenge(propose.Hypervolume{Latest: r.Latest}, 0), r.coverage.next)
}

// intensify runs the member of a plausible front that needs it most.
func (r *Pareto) intensify(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	costs, rng := r.Latest(), seeds.Rand(h.Seed, "intensify", len(h.Runs))
	late := h.Progress() > 1-frontShare
	if !e.Ready() || !late && len(h.Levels) == 1 && rng.Float64() > frontShare*h.Progress() {
		return history.Trial{}, false
	}
	if h.Progress() > 1-frontShare/2 {
		rng = nil // too late for outsiders
	}
	front := estimate.Front(costs.Points(costs.Contenders(), rng))
	front = byNeed(h, front)
	for _, p := range front {
		if trial, ok := earliestMissing(h, e, []*history.Candidate{p.Candidate}, math.MaxInt, history.Intensify); ok {
			return trial, true
		}
	}
	return history.Trial{}, false
}

// byNeed orders a front for running. A long one cannot be trusted at every
// point, so the winner comes first, then those begun, then the one in the widest
// gap between those. When all are trusted, the winner gets twice the runs of the others.
func byNeed(h *history.History, front []estimate.Point) []estimate.Point {
	winner, needs := recommended(h, front), make([]float64, len(front))
	for i, p := range front {
		switch runs := float64(len(p.Runs)); {
		case p.Candidate == winner && runs < trustedRuns:
			needs[i] = math.Inf(-1)
		case p.Candidate == winner:
			needs[i] = runs / 2
		case runs >= trustedRuns:
			needs[i] = runs
		case runs > 1:
			needs[i] = -float64(len(front)) - runs
		default:
			gap := len(front)
			for k, other := range front {
				if len(other.Runs) > 1 {
					gap = min(gap, max(i-k, k-i))
				}
			}
			needs[i] = -float64(gap)
		}
	}
	return stats.Pick(front, stats.Ascending(needs))
}

// Incumbent implements Racer.
func (*Pareto) Incumbent(h *history.History, costs estimate.Costs) *history.Candidate {
	return recommended(h, Front(h, costs))
}

// Front returns the front of the settings that have been run enough: trustedRuns
// times or on everything, or, early in a study, half as often as any.
func Front(h *history.History, costs estimate.Costs) []estimate.Point {
	successes := func(c *history.Candidate) (n int) {
		for _, r := range c.Runs {
			if r.Succeeded() {
				n++
			}
		}
		return n
	}
	field, most := costs.Contenders(), 0
	for _, c := range field {
		most = max(most, successes(c))
	}
	enough := max(min(trustedRuns, (most+1)/2), 1)
	if h.Deterministic && h.Instances <= trustedRuns {
		enough = max(most, 1)
	}
	field = slices.DeleteFunc(field, func(c *history.Candidate) bool { return successes(c) < enough })
	if i := slices.IndexFunc(h.Runs, func(r *history.Run) bool { return r.Succeeded() && r.Reduction == 0 }); len(field) == 0 && i >= 0 {
		field = append(field, h.Runs[i].By)
	}
	return estimate.Front(costs.Points(field, nil))
}

// recommended returns the first of a front that keeps the limits, or else the one that comes nearest.
func recommended(h *history.History, front []estimate.Point) *history.Candidate {
	if len(front) == 0 {
		return h.Default
	}
	violation := func(p estimate.Point) (sum float64) {
		for _, limit := range h.Limits {
			sum += max(p.Costs[limit.Cost]-limit.AtMost, 0) / cmp.Or(math.Abs(limit.AtMost), 1)
		}
		return sum
	}
	return slices.MinFunc(front, func(a, b estimate.Point) int { return cmp.Compare(violation(a), violation(b)) }).Candidate
}
