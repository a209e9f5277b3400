// Package propose says which configuration to try next. Each Proposer has a file.
package propose

import (
	"math/rand/v2"

	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A Proposer makes challengers.
type Proposer interface {
	// Propose returns the trial of a configuration that has not run in that
	// round, or false if it finds none.
	Propose(h *history.History, at history.Round, rng *rand.Rand) (history.Trial, bool)
}
