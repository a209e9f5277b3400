package race

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// earliestMissing returns the earliest round, of the first few raced, that one of the field lacks.
func earliestMissing(h *history.History, e *estimate.Estimates, field []*history.Candidate, rounds int, purpose string) (trial history.Trial, ok bool) {
	earliest := math.MaxInt
	for _, c := range field {
		if k, open := nextRound(h, e, c, rounds); open && k < earliest {
			earliest, trial, ok = k, h.Trial(c.Config, e.Raced(k), purpose), true
			if c.IsNew() { // the predicted optimum
				if trial.Proposer = history.Smooth; e.ForestWeight() > 0.5 {
					trial.Proposer = history.Forest
				}
			}
			if c == h.Default {
				trial.Cap = capFor(h, trial.Instance, defaultSlack)
			}
		}
	}
	return trial, ok
}

// nextRound finds the earliest live round, of the first few raced, in which c
// has no full run. It returns its place in the order raced.
func nextRound(h *history.History, e *estimate.Estimates, c *history.Candidate, rounds int) (int, bool) {
	for k := 0; rounds > 0 && h.Exists(k); k++ {
		if h.AlwaysFails(e.Raced(k)) {
			continue
		}
		if r := c.In(e.Raced(k)); r == nil || r.Capped() && c != h.Default {
			return k, true
		}
		rounds--
	}
	return 0, false
}

// contenders returns the leaders and the predicted optimum, the best first.
func contenders(h *history.History, e *estimate.Estimates) []*history.Candidate {
	optimum := h.Candidate(e.Optimum(e.ForestWeight()))
	if leaders := e.Leaders(); e.Belief(leaders[0]).Mean < e.Belief(optimum).Mean {
		return append(slices.Clone(leaders), optimum)
	}
	return append([]*history.Candidate{optimum}, e.Leaders()...)
}
