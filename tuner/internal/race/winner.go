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
	overruleRisk   = 0.2 // in scores, and as a share of the risk that both have
	// caution is the share of its standard deviation that counts against a change from the default.
	caution = 0.5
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
	for _, c := range unrefuted(e, eligible(h, e)) {
		b := e.Belief(c)
		field = append(field, entry{c, b.Mean + caution*((1-b.Measured)*e.StdDevFromDefault(c)+b.StdDev)})
	}
	slices.SortStableFunc(field, func(a, b entry) int { return cmp.Compare(a.score, b.score) })
	best := field[0].Candidate
	for _, rival := range field[1:] {
		d := history.Compare(rival.Candidate, best)
		certain := h.IsComplete(rival.Candidate) && h.RanEverywhere(best) || !e.Ready()
		if d.Significant(overruleMargin) && isAsSafe(e, rival.Candidate, best) || d.Won() && (certain || best == h.Default && d.Failures < 0) {
			best = rival.Candidate
		}
	}
	return best
}

// isAsSafe asks the model, since a few shared runs cannot show that a rare disaster is absent.
func isAsSafe(e *estimate.Estimates, rival, best *history.Candidate) bool {
	return e.RiskOver(rival, best) <= overruleRisk*(1+max(e.Belief(best).Risk, 0))
}

// unrefuted leaves out each configuration that, or whose like, went wrong on an
// instance where a rival without any blemish has not run.
func unrefuted(e *estimate.Estimates, field []*history.Candidate) []*history.Candidate {
	sound := slices.DeleteFunc(slices.Clone(field), func(c *history.Candidate) bool {
		return e.IsSuspect(c) || slices.ContainsFunc(c.Runs, e.IsBlemished)
	})
	if len(sound) == 0 {
		return field
	}
	return slices.DeleteFunc(field, func(c *history.Candidate) bool {
		return e.IsSuspect(c) || slices.ContainsFunc(c.Runs, func(r *history.Run) bool {
			return e.IsBlemished(r) && slices.ContainsFunc(sound, func(rival *history.Candidate) bool { return !rival.RanOn(r.Instance) })
		})
	})
}

// eligible returns the default and the shortlisted configurations that beat it.
// A default that has only ever failed is beaten by any success.
func eligible(h *history.History, e *estimate.Estimates) []*history.Candidate {
	listed := slices.Concat(
		h.Challengers[max(len(h.Challengers)-shortlist, 0):],
		e.Leaders(),
		h.Candidates[:min(len(h.Candidates), shortlist)],
	)
	if h.BestComplete != nil {
		listed = append(listed, h.BestComplete)
	}
	// Where a challenger lost to the default, its like must run too: a few lucky
	// runs elsewhere do not pass what a race has refused.
	var losses []*history.Run
	for _, c := range h.Challengers[max(len(h.Challengers)-shortlist/4, 0):] {
		if p := history.Compare(c, h.Default); !p.MayWin() && p.Worst != nil && len(c.Runs) > 1 {
			losses = append(losses, p.Worst)
		}
	}
	isUntested := func(c *history.Candidate) bool {
		return slices.ContainsFunc(losses, func(loss *history.Run) bool {
			return !c.RanOn(loss.Instance) && h.Distance(c, loss.By) < h.Distance(c, h.Default)
		})
	}
	field := []*history.Candidate{h.Default}
	for _, c := range listed {
		if !slices.Contains(field, c) && history.Compare(c, h.Default).Won() && !isUntested(c) {
			field = append(field, c)
		}
	}
	if slices.ContainsFunc(h.Default.Runs, func(r *history.Run) bool { return !r.Failed() }) {
		return field
	}
	if len(field) > 1 {
		return field[1:]
	}
	for _, c := range slices.Concat(e.Ranked, h.Candidates) {
		if slices.ContainsFunc(c.Runs, (*history.Run).Succeeded) {
			return []*history.Candidate{c}
		}
	}
	return field
}
