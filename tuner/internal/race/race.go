// Package race says where each configuration runs, and which one leads. Each Racer has a file.
package race

import (
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A Racer is what SMAC calls an intensifier.
type Racer interface {
	// Next returns the next trial, or false if it has none.
	Next(*history.History) (history.Trial, bool)
	// Incumbent returns the configuration that leads by the given estimates.
	Incumbent(*history.History, estimate.Costs) *history.Candidate
}

// A step offers a trial, or leaves it to the next step.
type step func(*history.History, *estimate.Estimates) (history.Trial, bool)

func firstOf(h *history.History, e *estimate.Estimates, steps ...step) (history.Trial, bool) {
	for _, next := range steps {
		if trial, ok := next(h, e); ok {
			return trial, true
		}
	}
	return history.Trial{}, false
}
