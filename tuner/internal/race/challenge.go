package race

import (
	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

// With capping, the first run of a round decides the caps and is the dearest.
const cappedRoundSize = 16

// start returns the default, then the user's settings, all in the first round.
func start(h *history.History) (history.Trial, bool) {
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

// challenge returns a proposal for the current round, or for the next if this
// one has seen all that can be found.
func challenge(h *history.History, proposer propose.Proposer) (history.Trial, bool) {
	rng := seeds.Rand(h.Seed, "proposal", len(h.Runs))
	at := current(h)
	for range 2 {
		if trial, ok := proposer.Propose(h, at, rng); ok {
			trial.Cap = capFor(h, trial.Instance, slack)
			return trial, true
		}
		at = h.After(at)
	}
	return history.Trial{}, false
}

// current returns the round for the next new configuration. A small space has
// shorter rounds, or each would have to be filled with its worst members.
func current(h *history.History) history.Round {
	size := history.RoundSize
	if h.Capping {
		size = cappedRoundSize
	}
	if h.Listed != nil {
		size = min(size, max(len(h.Listed)/3, 2))
	}
	if h.InRound >= size {
		return h.After(h.Round)
	}
	return h.Round
}
