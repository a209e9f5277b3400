// Package estimate fits the models to a history, and ranks its configurations by them.
package estimate

import "github.com/aeatune/aeatune/tuner/internal/history"

const (
	// The model is refitted after this share more results, so the cost per run stays flat.
	refitShare = 12
	minRefit   = 4
)

// An Estimator caches the estimates for one history as that grows.
type Estimator struct {
	latest *Estimates
}

// New returns an estimator for a history without results.
func New(h *history.History) *Estimator {
	return &Estimator{latest: newEstimates(h, newFit(h), 0)}
}

// Latest returns the latest estimates of a fixed schedule, each fitted from the one before.
func (s *Estimator) Latest(h *history.History) *Estimates {
	m, seen := s.latest.Model, s.latest.Seen
	for {
		next := seen + max(seen/refitShare, minRefit)
		if next > len(h.Results) {
			break
		}
		m, seen = m.refit(h, next), next
	}
	if seen > s.latest.Seen {
		s.latest = newEstimates(h, m, seen)
	}
	return s.latest
}

// Fresh takes in every result. It is off the schedule, so no later model builds on it.
func (s *Estimator) Fresh(h *history.History) *Estimates {
	e := s.Latest(h)
	if e.Seen == len(h.Results) {
		return e
	}
	return newEstimates(h, e.Model.refit(h, len(h.Results)), len(h.Results))
}
