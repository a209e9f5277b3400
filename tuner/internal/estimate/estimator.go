// Package estimate fits the models to a history, and ranks its configurations by them.
package estimate

import (
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/model"
)

const (
	// The model is refitted after this share more results, so the cost per run stays flat.
	refitShare = 12
	minRefit   = 4
)

// An Estimator caches the estimates for one history as that grows.
type Estimator struct {
	latest *Estimates
	runs   []model.Run
}

// New returns an estimator for a history without results.
func New(h *history.History) *Estimator {
	return &Estimator{latest: newEstimates(h, model.New(model.Setup{Categories: h.Categories, Default: h.Default.X, Traits: h.Features, Seed: h.Seed}), 0)}
}

// Latest returns the latest estimates of a fixed schedule, each fitted from the one before.
func (s *Estimator) Latest(h *history.History) *Estimates {
	for _, r := range h.Results[len(s.runs):] {
		s.runs = append(s.runs, model.Run{X: r.By.X, Instance: r.Instance, Visit: r.Visit, Cost: r.Cost, Capped: r.Capped(), Failed: r.Failed()})
	}
	m, seen := s.latest.Model, s.latest.Seen
	for {
		next := seen + max(seen/refitShare, minRefit)
		if next > len(s.runs) {
			break
		}
		m, seen = m.Refit(s.runs[:next]), next
	}
	if seen > s.latest.Seen {
		s.latest = newEstimates(h, m, seen)
	}
	return s.latest
}

// Fresh takes in every result. It is off the schedule, so no later model builds on it.
func (s *Estimator) Fresh(h *history.History) *Estimates {
	e := s.Latest(h)
	if e.Seen == len(s.runs) {
		return e
	}
	return newEstimates(h, e.Model.Refit(s.runs), len(s.runs))
}
