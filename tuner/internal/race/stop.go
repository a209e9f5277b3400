package race

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A goal is reached when the mean of at least goalRuns is below it by goalMargin
// standard errors. The margin is wide because many settings are looked at, many times.
const goalRuns, goalMargin = 8, 3.5

// Reached reports whether c's own runs show that its mean cost is as low as the goal.
func Reached(h *history.History, c *history.Candidate) bool {
	if h.Stop.At == nil {
		return false
	}
	mean, stdErr := ownMean(h, c)
	return mean+goalMargin*stdErr <= *h.Stop.At
}

// ownMean uses c's runs in the first rounds, which are a fair sample of the instances.
func ownMean(h *history.History, c *history.Candidate) (mean, stdErr float64) {
	var costs []float64
	for at := 0; h.Exists(at); at++ {
		if r := c.In(at); r != nil && r.Succeeded() {
			costs = append(costs, r.Cost)
		} else if r != nil && r.Seen > 0 && !h.AlwaysFails(at) {
			return math.Inf(1), 0
		} else if !h.AlwaysFails(at) {
			break
		}
	}
	n := len(costs)
	switch passes := n / h.Instances; {
	case h.IsComplete(c):
		return c.MeanCost(0), 0
	case n < goalRuns:
		return c.MeanCost(0), math.Inf(1)
	case passes >= 2: // all instances were run alike, so only the seeds leave anything open
		costs = costs[:passes*h.Instances]
		gaps := floats.SubTo(make([]float64, len(costs)-h.Instances), costs[h.Instances:], costs[:len(costs)-h.Instances])
		mean, stdErr = stat.Mean(costs, nil), floats.Norm(gaps, 2)/math.Sqrt(float64(2*len(gaps)*len(costs)))
	default:
		mean, stdErr = stat.Mean(costs, nil), stat.StdDev(costs, nil)/math.Sqrt(float64(n))
	}
	return mean, stdErr * (1 + 3/float64(n-1))
}

// confirm gives every other run to a contender that seems to have reached the goal.
func confirm(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	if h.Stop.At == nil || !e.Ready() || h.Cursors[0].Runs%2 == 0 {
		return history.Trial{}, false
	}
	var best *history.Candidate
	for _, c := range append([]*history.Candidate{winner(h, e)}, e.Leaders()[0]) {
		if mean, stdErr := ownMean(h, c); best == nil && (stdErr < math.Inf(1) && mean <= *h.Stop.At || math.IsInf(stdErr, 1) && e.MeanCost(c) <= *h.Stop.At) {
			best = c
		}
	}
	for at := 0; best != nil && h.Exists(at); at++ {
		if r := best.In(at); (r == nil || r.Capped()) && !h.AlwaysFails(at) {
			return h.Trial(best.Config, at, history.Intensify), true
		}
	}
	return history.Trial{}, false
}

// Stalled reports whether no setting of the latest runs is better, in any cost,
// than the best before them by more than the models can tell.
func Stalled(h *history.History, costs estimate.Costs) bool {
	since := len(h.Results) - h.Stop.After
	if h.Stop.After == 0 || since <= 0 {
		return false
	}
	return !slices.ContainsFunc(costs, func(e *estimate.Estimates) bool {
		field := slices.Concat(e.Leaders(), e.Ranked)
		i := slices.IndexFunc(field, func(c *history.Candidate) bool { return c.First < since })
		if i < 0 {
			return true
		}
		now, before := e.Belief(field[0]), e.Belief(field[i])
		return now.Mean < before.Mean-(1-now.Measured)*e.StdDev(field[0].X, field[i].X)-1e-9
	})
}
