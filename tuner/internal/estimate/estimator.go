// Package estimate fits the models to a history, and says what is known of its configurations.
package estimate

import "github.com/aeatune/aeatune/tuner/internal/history"

// nextFit returns the results at which the models are fitted again: after a
// tenth more, rising to a fifth, so that the cost per run stays flat.
func nextFit(seen int) int { return seen + max(seen/10, seen/5-25, 1) }

// An Estimator follows one cost of a history as that grows.
type Estimator struct {
	own     chain
	earlier *earlier // nil without earlier runs
}

// A chain is fits on a fixed schedule, each starting from the one before.
type chain struct {
	source
	fit       *Fit
	estimates *Estimates // of fit, once asked for
}

// New returns the estimator of one cost, counted from 0.
func New(h *history.History, cost int) *Estimator {
	s := source{History: h, cost: cost}
	return &Estimator{own: chain{source: s, fit: newFit(h)}, earlier: newEarlier(s)}
}

// Latest returns the latest estimates of the schedule.
func (s *Estimator) Latest() *Estimates {
	c := s.catchUp()
	if c.estimates == nil {
		c.estimates = newEstimates(c.source, c.fit)
	}
	return c.estimates
}

// Fresh takes in every result. It is off the schedule, so no later model builds on it.
func (s *Estimator) Fresh() *Estimates {
	if c := s.catchUp(); c.fit.seen < len(c.Results) {
		return newEstimates(c.source, c.fit.refit(c.source, len(c.Results)))
	}
	return s.Latest()
}

// catchUp makes the fits that are due, and returns the chain to go by.
func (s *Estimator) catchUp() *chain {
	for {
		next := nextFit(s.own.fit.seen)
		if next > len(s.own.Results) {
			break
		}
		if s.earlier != nil {
			s.earlier.judge(s.own.fit, next)
			s.earlier.advance(next)
		}
		s.own.advance(next)
	}
	if s.earlier != nil && !s.earlier.misleads() {
		return &s.earlier.chain
	}
	return &s.own
}

func (c *chain) advance(seen int) { c.fit, c.estimates = c.fit.refit(c.source, seen), nil }
