package race

import (
	"cmp"
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// overruleMargin is the lead in real costs, in standard errors, that outweighs the model.
	overruleMargin = 1.5
	// shortlist is how many of the first, the best and the latest raced configurations can win.
	shortlist = 16
)

// winner returns the model's choice among the default and those that beat it
// on shared runs, unless the real costs speak clearly for another of them.
func winner(h *history.History, e *estimate.Estimates) *history.Candidate {
	type entry struct {
		*history.Candidate
		score float64
	}
	var field []entry
	for _, c := range eligible(h, e) {
		field = append(field, entry{c, e.Score(c)})
	}
	slices.SortStableFunc(field, func(a, b entry) int { return cmp.Compare(a.score, b.score) })
	best := field[0].Candidate
	for _, rival := range field[1:] {
		d := history.Compare(rival.Candidate, best)
		certain := h.IsComplete(rival.Candidate) && h.RanEverywhere(best) || !e.Ready()
		if d.Significant(overruleMargin) || d.Won() && (certain || best == h.Default && d.Failures < 0) {
			best = rival.Candidate
		}
	}
	return best
}

// eligible returns the default and the shortlisted configurations that beat it.
// A default that has only ever failed is beaten by any success.
func eligible(h *history.History, e *estimate.Estimates) []*history.Candidate {
	listed := slices.Concat(
		h.Challengers[max(len(h.Challengers)-shortlist, 0):],
		e.Ranked[:min(len(e.Ranked), shortlist)],
		h.Candidates[:min(len(h.Candidates), shortlist)],
	)
	if h.BestComplete != nil {
		listed = append(listed, h.BestComplete)
	}
	// Under heavy tails, a few lucky runs must not pass what a long race has refused.
	enough := 0
	if e.HeavyTailed() && len(h.Default.Runs) > history.RoundSize {
		enough = len(h.Default.Runs) / 2
	}
	field := []*history.Candidate{h.Default}
	for _, c := range listed {
		if !slices.Contains(field, c) && len(c.Runs) >= enough && history.Compare(c, h.Default).Won() {
			field = append(field, c)
		}
	}
	if slices.ContainsFunc(h.Default.Runs, func(r *history.Run) bool { return !r.Failed() }) {
		return field
	}
	switch i := slices.IndexFunc(h.Runs, (*history.Run).Succeeded); {
	case len(field) > 1:
		return field[1:]
	case e.Ready():
		return e.Ranked[:1]
	case i >= 0:
		return []*history.Candidate{h.Runs[i].By}
	}
	return field
}
