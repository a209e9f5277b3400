package race

import (
	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

// start returns the default, then the user's settings, all in the first round.
func start(h *history.History, _ *estimate.Estimates) (history.Trial, bool) {
	if len(h.Default.Runs) == 0 {
		return h.Trial(h.Default.Config, 0, history.Start), true
	}
	if len(h.Runs) <= len(h.Starts) {
		for _, config := range h.Starts {
			if len(h.Candidate(config).Runs) == 0 {
				return h.Trial(config, 0, history.Start), true
			}
		}
	}
	return history.Trial{}, false
}

// challenge offers a proposal for the current round of a level of fidelity, or
// for the next if this one has seen all that can be found.
func challenge(proposer propose.Proposer, reduction int) step {
	return func(h *history.History, e *estimate.Estimates) (trial history.Trial, ok bool) {
		r := propose.Request{History: h, Estimates: e, At: current(h, e, reduction), Reduction: reduction, Rand: seeds.Rand(h.Seed, "proposal", len(h.Runs))}
		// Caps follow the times on an instance, so its first run should be a fast one.
		if fastest := h.Default.Config; h.Capping && reduction == 0 && r.At != h.Cursors[0].Round {
			if e.Ready() {
				fastest = e.Leaders()[0].Config
			}
			trial, ok = h.Trial(fastest, r.At, history.Improve), r.IsNew(fastest)
		}
		for try := 0; try < 2 && !ok; try++ {
			trial, ok = propose.Next(proposer, r)
			r.At = h.After(r.At)
		}
		if ok && reduction == 0 {
			trial.Cap = capFor(h, trial.Instance, slack)
		}
		return trial, ok
	}
}

// current returns the round for the next new configuration. Each instance gets
// one, and then more in proportion to its weight in the mean cost. Under
// capping they take turns, as there the heavy ones are also the dear ones.
func current(h *history.History, e *estimate.Estimates, reduction int) history.Round {
	const riskyWeight = 3
	cursor := &h.Cursors[reduction]
	if !h.IsFull(cursor) {
		return cursor.Round
	}
	next, most := h.After(cursor.Round), 0.0
	for at, instance := range h.Order {
		weight := 1.0
		if e.Ready() && !h.Capping {
			if weight = e.Weights[instance] * float64(h.Instances); e.IsRisky(instance) {
				weight = max(weight, 1) * riskyWeight
			}
		}
		visits := cursor.Visits[instance]
		if claim := weight / (float64(visits) + 0.01); claim > most && !h.AlwaysFails(at) {
			if next, most = at, claim; !h.Deterministic {
				next += visits * h.Instances
			}
		}
	}
	return next
}
