package race

import (
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

// maxCovered is the size up to which a finite space is run to its last configuration.
const maxCovered = 200_000

// coverage lists the configurations that may still lack a run.
type coverage struct {
	listed bool
	finite bool
	open   []spaces.Config
}

// next finds a run that has not been made, when chance no longer does.
func (c *coverage) next(h *history.History, _ *estimate.Estimates) (history.Trial, bool) {
	if !c.listed {
		c.open, c.finite = h.Space.Enumerate(maxCovered)
		c.listed = true
	}
	for ; len(c.open) > 0; c.open = c.open[1:] {
		if trial, ok := firstMissing(h, c.open[0]); ok {
			return trial, true
		}
	}
	if c.finite {
		return completeCapped(h)
	}
	rng := seeds.Rand(h.Seed, "cover", len(h.Runs))
	for range 1000 {
		if trial, ok := firstMissing(h, propose.Resample(h, h.Default.X, 1, rng)); ok {
			return trial, true
		}
	}
	return history.Trial{}, false
}

func firstMissing(h *history.History, config spaces.Config) (history.Trial, bool) {
	c, at := h.Candidate(config), 0
	for at < len(c.Runs) && c.Runs[at].Round == at {
		at++
	}
	trial := h.Trial(config, at, history.Explore)
	if c.IsNew() {
		trial.Proposer = history.Random
	}
	return trial, h.Exists(at)
}

// completeCapped repeats without a cap a run whose configuration may yet be the best.
func completeCapped(h *history.History) (history.Trial, bool) {
	for _, c := range h.Candidates {
		i := slices.IndexFunc(c.Runs, (*history.Run).Capped)
		if i >= 0 && (h.BestComplete == nil || history.Compare(c, h.BestComplete).MayWin()) {
			return h.Trial(c.Config, c.Runs[i].Round, history.Race), true
		}
	}
	return history.Trial{}, false
}
