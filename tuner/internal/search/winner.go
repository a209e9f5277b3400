package search

import (
	"cmp"
	"slices"
)

const (
	// overruleMargin is the lead in real costs, in standard errors, that outweighs the model.
	overruleMargin = 1.5
	// shortlist is how many of the first, the best and the latest raced configurations can win.
	shortlist = 16
)

// winner returns the model's choice among the default and those that beat it
// on shared runs, unless the real costs speak clearly for another of them.
func (s *Search) winner(o *outlook) *candidate {
	type entry struct {
		*candidate
		estimate float64
	}
	var field []entry
	for _, c := range s.eligible(o) {
		field = append(field, entry{c, o.estimate(c)})
	}
	slices.SortStableFunc(field, func(a, b entry) int { return cmp.Compare(a.estimate, b.estimate) })
	best := field[0].candidate
	for _, rival := range field[1:] {
		d := compare(rival.candidate, best)
		certain := s.isComplete(rival.candidate) && s.ranEverywhere(best) || !o.ready()
		if d.decisive(overruleMargin) || d.won() && (certain || best == s.byDefault && d.failures < 0) {
			best = rival.candidate
		}
	}
	return best
}

// eligible returns the default and the shortlisted configurations that beat it.
// A default that has only ever failed is beaten by any success.
func (s *Search) eligible(o *outlook) []*candidate {
	listed := slices.Concat(
		s.entrants[max(len(s.entrants)-shortlist, 0):],
		o.ranked[:min(len(o.ranked), shortlist)],
		s.candidates[:min(len(s.candidates), shortlist)],
	)
	if s.proven != nil {
		listed = append(listed, s.proven)
	}
	// Under wild costs, a few lucky runs must not pass what a long race has refused.
	enough := 0
	if o.isWild() && len(s.byDefault.runs) > roundSize {
		enough = len(s.byDefault.runs) / 2
	}
	field := []*candidate{s.byDefault}
	for _, c := range listed {
		if !slices.Contains(field, c) && len(c.runs) >= enough && compare(c, s.byDefault).won() {
			field = append(field, c)
		}
	}
	if slices.ContainsFunc(s.byDefault.runs, func(r *run) bool { return !r.Failed }) {
		return field
	}
	switch i := slices.IndexFunc(s.runs, (*run).succeeded); {
	case len(field) > 1:
		return field[1:]
	case o.ready():
		return o.ranked[:1]
	case i >= 0:
		return []*candidate{s.runs[i].by}
	}
	return field
}
