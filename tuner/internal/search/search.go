// Package search puts the parts together: a history, the estimates from it, a
// proposer and a racer. It minimises, uses one goroutine, and knows nothing of files.
//
// Propose, Best and Incumbent depend only on the Setup and on the calls of
// Issue and Observe so far. Replaying those calls therefore resumes a search.
package search

import (
	"slices"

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

// Version numbers the ways of searching. One seed gives one history within a version.
const Version = 2

// DefaultWindow returns the window for a study of that many runs, or of an unknown number if 0.
func DefaultWindow(_, workers int) int { return max(8, 2*workers) }

// Spent returns the runs issued, counted in runs of full fidelity.
func (s *Search) Spent() float64 { return float64(len(s.Runs)) }

// SetStop sets the rules by which Stopped decides.
func (s *Search) SetStop(stop history.Stop) { s.Stop = stop }

// Stopped reports whether the incumbent has reached the goal, or has stopped improving.
func (s *Search) Stopped() (reached, stalled bool) {
	c := s.racer.Incumbent(s.History, s.estimator.Latest(s.History))
	reached = s.Stop.At != nil && (s.IsComplete(c) || len(c.Runs) >= 4) && c.MeanCost() <= *s.Stop.At
	return reached, s.Stop.After > 0 && len(s.Runs)-slices.IndexFunc(s.Runs, func(r *history.Run) bool { return r.By == c }) > s.Stop.After
}

// A Point is a configuration on the front.
type Point struct {
	Config spaces.Config
	Costs  []float64 // means over instances
	Runs   int
}

// Front returns the configurations that no other beats in every cost, in the order of the first.
func (s *Search) Front() (front []Point) {
	var all []Point
	for _, c := range s.Candidates {
		p := Point{Config: c.Config, Costs: make([]float64, max(s.Costs, 1))}
		for _, r := range c.Runs {
			if r.Succeeded() {
				p.Runs++
				for k, cost := range append([]float64{r.Cost}, r.Further...) {
					p.Costs[k] += (cost - p.Costs[k]) / float64(p.Runs)
				}
			}
		}
		if p.Runs > 0 {
			all = append(all, p)
		}
	}
	slices.SortStableFunc(all, func(a, b Point) int { return slices.Compare(a.Costs, b.Costs) })
	best, _ := s.Best()
	for _, p := range all {
		if p.Config.Key() == best.Key() || !slices.ContainsFunc(front, func(q Point) bool {
			return slices.EqualFunc(q.Costs, p.Costs, func(a, b float64) bool { return a <= b })
		}) {
			front = append(front, p)
		}
	}
	return front
}
