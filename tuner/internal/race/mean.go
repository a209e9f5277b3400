package race

import (
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
)

// Mean is the Racer for one cost. A proposal runs once, leaders are run again
// as far as their own runs can tell more, and finalists race the default at the end.
type Mean struct {
	Estimator *estimate.Estimator
	coverage  coverage
}

// Next implements Racer.
func (r *Mean) Next(h *history.History) (history.Trial, bool) {
	return firstOf(h, r.Estimator.Latest(), start, confirm, r.final, probe, check, intensify, challenge(propose.Portfolio{}, 0), r.coverage.next)
}

// Incumbent implements Racer.
func (*Mean) Incumbent(h *history.History, costs estimate.Costs) *history.Candidate {
	return winner(h, costs[0])
}
