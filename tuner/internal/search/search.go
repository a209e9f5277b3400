// Package search puts the parts together: a history, the estimates from it, a
// proposer and a racer. It minimises, uses one goroutine, and knows nothing of files.
//
// Propose, Best and Incumbent depend only on the Setup and on the calls of
// Issue and Observe so far. Replaying those calls therefore resumes a search.
package search

import (
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
	"github.com/aeatune/aeatune/tuner/internal/race"
)

// A Search is not safe for concurrent use.
type Search struct {
	*history.History
	estimator *estimate.Estimator
	racer     race.Racer
}

// New returns a search that has issued no trial.
func New(setup history.Setup) *Search {
	h := history.New(setup)
	estimator := estimate.New(h)
	return &Search{h, estimator, &race.Final{Estimator: estimator, Proposer: propose.Thompson{Estimator: estimator}}}
}

// Propose returns the next trial of a study of budget runs in all. It reports
// false once a deterministic target has run every configuration on every instance.
func (s *Search) Propose(budget int) (history.Trial, bool) {
	s.Budget = budget
	return s.racer.Next(s.History)
}

// Best returns the winner so far: the default, or a configuration that beat
// it on the runs they share. It reports false if no run has succeeded.
func (s *Search) Best() (spaces.Config, bool) {
	return s.racer.Incumbent(s.History, s.estimator.Fresh(s.History)).Config, s.Successes > 0
}

// Incumbent is a cheap Best, by a model that may lack the latest results.
// It also returns the estimated mean cost, which is NaN if no run has succeeded.
func (s *Search) Incumbent() (spaces.Config, float64) {
	e := s.estimator.Latest(s.History)
	c := s.racer.Incumbent(s.History, e)
	if s.IsComplete(c) || !e.Model.Ready() {
		return c.Config, c.MeanCost()
	}
	return c.Config, e.Model.SeenCost(e.Score(c))
}
