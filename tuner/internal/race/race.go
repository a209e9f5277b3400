// Package race says where each configuration runs, and which one leads.
package race

import (
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

// A Racer is what SMAC calls an intensifier.
type Racer interface {
	// Next returns the next trial, or false if every one has been made.
	Next(h *history.History) (history.Trial, bool)
	// Incumbent returns the configuration that leads by the given estimates.
	Incumbent(h *history.History, e *estimate.Estimates) *history.Candidate
}

// Final runs each proposal once, and races finalists against the default at the end.
type Final struct {
	Estimator *estimate.Estimator
	Proposer  propose.Proposer
	coverage  coverage
}

// Next implements Racer.
func (r *Final) Next(h *history.History) (history.Trial, bool) {
	if trial, ok := start(h); ok {
		return trial, true
	}
	e := r.Estimator.Latest(h)
	if trial, ok := r.race(h, e); ok {
		return trial, true
	}
	if trial, ok := check(h, e); ok {
		return trial, true
	}
	if trial, ok := challenge(h, r.Proposer); ok {
		return trial, true
	}
	return r.coverage.next(h)
}

// Incumbent implements Racer.
func (*Final) Incumbent(h *history.History, e *estimate.Estimates) *history.Candidate {
	return winner(h, e)
}
