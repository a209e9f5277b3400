package race

import (
	"math"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// intensify runs again the leader whose mean is lowest in a random draw. It does
// so more often as the study goes on, and the more a setting's own runs tell beyond the models.
func intensify(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	rng := seeds.Rand(h.Seed, "intensify", len(h.Runs))
	share := 3 * min(e.Persistence, 0.4) * h.Progress()
	if h.Deterministic && (len(h.Levels) > 1 || h.Left() <= float64(min(h.Window+h.Instances, h.Budget/10))) {
		share = 1 // a new setting could not be measured in time, or is better tried by a short run
	}
	if !e.Ready() || rng.Float64() > share {
		return history.Trial{}, false
	}
	for range 3 {
		var best *history.Candidate
		lowest := math.Inf(1)
		for _, c := range e.Leaders() {
			b := e.Belief(c)
			if score := b.Mean + b.StdDev*rng.NormFloat64(); best == nil || score < lowest {
				best, lowest = c, score
			}
		}
		if trial, ok := earliestMissing(h, e, []*history.Candidate{best}, math.MaxInt, history.Intensify); ok {
			return trial, true
		}
	}
	return history.Trial{}, false
}
