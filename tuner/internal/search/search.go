// Package search puts the parts together: a history, the estimates from it, a
// proposer and a racer. It minimises, uses one goroutine, and knows nothing of files.
//
// What a Search says depends only on the Setup and on the calls of Issue and
// Observe so far. Replaying those calls therefore resumes a search.
package search

import (
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/propose"
	"github.com/aeatune/aeatune/tuner/internal/race"
)

// Version numbers the ways of searching. One seed gives one history within a version.
const Version = 2

// DefaultWindow returns the window for a study of that many runs, or of an
// unknown number if 0. Lag costs most on a small budget. Up to four workers get
// the same window, and so the same history.
func DefaultWindow(runs, workers int) int {
	if 0 < runs && runs <= 100 && workers <= 4 {
		return 4
	}
	return max(8, 2*workers)
}

// A Search is not safe for concurrent use.
type Search struct {
	*history.History
	estimators []*estimate.Estimator // by cost
	racer      race.Racer
}

// New returns a search that has issued no trial.
func New(setup history.Setup) *Search {
	s := &Search{History: history.New(setup)}
	for cost := range s.Costs {
		s.estimators = append(s.estimators, estimate.New(s.History, cost))
	}
	var proposer propose.Proposer = propose.Portfolio{}
	if s.racer = (&race.Mean{Estimator: s.estimators[0]}); s.Costs > 1 {
		proposer, s.racer = propose.Hypervolume{Latest: s.latest}, &race.Pareto{Latest: s.latest}
	}
	if len(s.Levels) > 1 {
		s.racer = race.Halving{Racer: s.racer, Estimator: s.estimators[0], Proposer: proposer}
	}
	return s
}

func (s *Search) estimates(of func(*estimate.Estimator) *estimate.Estimates) (costs estimate.Costs) {
	for _, estimator := range s.estimators {
		costs = append(costs, of(estimator))
	}
	return costs
}

func (s *Search) latest() estimate.Costs { return s.estimates((*estimate.Estimator).Latest) }

func (s *Search) fresh() estimate.Costs { return s.estimates((*estimate.Estimator).Fresh) }

// Propose returns the next trial of a study of budget full runs in all. It
// reports false if no run fits into what is left, or a deterministic target has
// run every configuration on every instance.
func (s *Search) Propose(budget int) (history.Trial, bool) {
	s.Budget = budget
	return s.racer.Next(s.History)
}

// Best returns the winner so far. It reports false if no full run has succeeded.
func (s *Search) Best() (spaces.Config, bool) {
	return s.racer.Incumbent(s.History, s.fresh()).Config, s.Successes > 0
}

// Incumbent is a cheap Best, by models that may lack the latest results.
// It also returns the estimated mean cost, which is NaN if no run has succeeded.
func (s *Search) Incumbent() (spaces.Config, float64) {
	costs := s.latest()
	c := s.racer.Incumbent(s.History, costs)
	return c.Config, costs[0].MeanCost(c)
}

// Front returns the configurations that no other beats in every cost, in the
// order of the first. Best is one of them.
func (s *Search) Front() []estimate.Point {
	costs := s.fresh()
	if s.Costs == 1 {
		return costs.Points([]*history.Candidate{s.racer.Incumbent(s.History, costs)}, nil)
	}
	return race.Front(s.History, costs)
}

// Stopped reports whether the incumbent has reached the goal, or has stopped improving.
func (s *Search) Stopped() (reached, stalled bool) {
	costs := s.latest()
	// The winner goes by a fresh fit, so that has to agree.
	reached = race.Reached(s.History, s.racer.Incumbent(s.History, costs)) && race.Reached(s.History, s.racer.Incumbent(s.History, s.fresh()))
	return reached, race.Stalled(s.History, costs)
}
