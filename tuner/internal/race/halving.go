package race

import (
	"math"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

const (
	// finalShare of the budget, at its end, goes to full runs alone: more if short ones are biased.
	finalShare, biasedFinalShare = 0.25, 0.7
	// promotionShare of the runs above the lowest level are of a leader from below.
	promotionShare = 0.5
)

// Halving is the Racer for several levels of fidelity. As in successive halving,
// each level gets a like part of the budget, so most settings get short runs and
// leaders move up. A level loses its part as it loses the model's trust.
type Halving struct {
	Racer     // makes the full runs
	Estimator *estimate.Estimator
	Proposer  propose.Proposer
}

// Next implements Racer.
func (r Halving) Next(h *history.History) (history.Trial, bool) {
	e := r.Estimator.Latest()
	if reduction := level(h, e); reduction > 0 {
		if trial, ok := firstOf(h, e, start, promote(reduction), challenge(r.Proposer, reduction)); ok {
			return trial, true
		}
	}
	if h.Left() < 1 {
		return history.Trial{}, false
	}
	return r.Racer.Next(h)
}

// level returns the reduction of fidelity that is furthest behind its part of the budget.
func level(h *history.History, e *estimate.Estimates) (reduction int) {
	share := finalShare
	if e.ShortRunsAreBiased() {
		share = biasedFinalShare
	}
	reserve := math.Ceil(max(share*float64(h.Budget), 2))
	if len(h.Runs) == 0 || h.Runs[len(h.Runs)-1].Purpose == history.Check {
		return 0
	}
	least := math.Inf(1)
	for r, cursor := range h.Cursors {
		part := 1.0
		if r > 0 && e.Trust != nil {
			part = math.Pow(e.Trust[r], 4)
		}
		if due := float64(cursor.Runs+1) * h.Share(r) / part; due < least && h.Left()-h.Share(r) >= reserve {
			reduction, least = r, due
		}
	}
	return reduction
}

// promote offers the best leader that has yet to run in the current round of a level.
func promote(reduction int) step {
	return func(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
		if !e.Ready() || h.Costs > 1 || reduction == len(h.Levels)-1 || seeds.Rand(h.Seed, "promotion", len(h.Runs)).Float64() > promotionShare {
			return history.Trial{}, false
		}
		at := current(h, e, reduction)
		for _, c := range e.Leaders() {
			if !c.HasRun(at, reduction) {
				trial := h.Trial(c.Config, at, history.Improve)
				trial.Reduction = reduction
				return trial, true
			}
		}
		return history.Trial{}, false
	}
}
