package race

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// A race takes between these shares of the budget, more the closer the default is to the predicted optimum.
	minRaceShare   = 0.03
	maxRaceShare   = 0.1
	heavyRaceShare = 0.25
	finalists      = 2
	// dropMargin is the lead, in standard errors, that puts a rival out of the race.
	dropMargin = 2.5
)

// final returns the next run of the final race, if that is due and undecided.
func (r *Mean) final(h *history.History, e *estimate.Estimates) (history.Trial, bool) {
	if !e.Ready() || h.IsExact() {
		return history.Trial{}, false
	}
	length, width := raceSize(h, e)
	if int(h.Left()) > length {
		return history.Trial{}, false
	}
	field := recent(h, history.Race, max(length, width))
	// Finalists enter one by one, so that the later ones profit from more results.
	if elapsed := length - int(h.Left()); len(field) < width && len(field)*length <= elapsed*width {
		if c := r.admit(h, field, e); c != nil {
			return earliestMissing(h, e, []*history.Candidate{c}, math.MaxInt, history.Race)
		}
	}
	if field = append(field, h.Default); len(field) > 1 && e.HeavyTailed() {
		return earliestMissing(h, e, field, math.MaxInt, history.Race)
	}
	return earliestMissing(h, e, survivors(field), math.MaxInt, history.Race)
}

// admit returns the best contender that is not in the field, by all results so far.
func (r *Mean) admit(h *history.History, field []*history.Candidate, e *estimate.Estimates) *history.Candidate {
	fresh := r.Estimator.Fresh()
	if !fresh.Ready() {
		return nil
	}
	for _, c := range contenders(h, fresh) {
		if _, open := nextRound(h, e, c, math.MaxInt); open && c != h.Default && !slices.Contains(field, c) {
			return c
		}
	}
	return nil
}

// raceSize returns the runs and the finalists of the race.
func raceSize(h *history.History, e *estimate.Estimates) (length, width int) {
	if h.Listed != nil && !h.Deterministic {
		return h.Budget / 3, min(max(h.Budget/30, finalists), 5)
	}
	lead := e.Belief(h.Default).Mean - e.Belief(e.Leaders()[0]).Mean
	pairs := 2 * math.Pow(3*e.NoiseSD()/max(lead, 1e-9), 2)
	runs := min(max((finalists+1)*pairs, minRaceShare*float64(h.Budget), 4), maxRaceShare*float64(h.Budget))
	if e.HeavyTailed() {
		runs = heavyRaceShare * float64(h.Budget)
	}
	if h.Deterministic {
		runs = min(runs, float64((finalists+1)*h.Instances))
	}
	return int(runs), finalists
}

// recent returns the configurations, bar the default, that the last runs had for that purpose.
func recent(h *history.History, purpose string, runs int) (field []*history.Candidate) {
	for _, r := range h.Runs[max(len(h.Runs)-runs, 0):] {
		if r.Purpose == purpose && r.By != h.Default && !slices.Contains(field, r.By) {
			field = append(field, r.By)
		}
	}
	return field
}

// survivors returns those that no other has decisively beaten, or nothing if one is left.
func survivors(field []*history.Candidate) []*history.Candidate {
	left := slices.DeleteFunc(slices.Clone(field), func(c *history.Candidate) bool {
		return slices.ContainsFunc(field, func(rival *history.Candidate) bool {
			return rival != c && history.Compare(rival, c).Significant(dropMargin)
		})
	})
	if len(left) < 2 {
		return nil
	}
	return left
}
