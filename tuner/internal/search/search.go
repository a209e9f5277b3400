// Package search decides which run comes next and which configuration wins.
// It minimises costs, uses one goroutine, and knows nothing of files.
//
// Propose, Best and Incumbent depend only on the Setup and on the calls of
// Issue and Observe so far. Replaying those calls therefore resumes a search.
package search

import (
	"math"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/model"
)

// Setup describes what is tuned.
type Setup struct {
	Space         *spaces.Space
	Instances     int         // at least 1
	Features      [][]float64 // a row for each instance, or none
	Seed          uint64
	Window        int  // how many runs the results lag behind
	Deterministic bool // the target ignores seeds
	Starts        []spaces.Config
	Cutoff        float64 // seconds; 0 for none
	Capping       bool    // costs are times, and slow runs may be cut short
}

// A Trial is a run to make.
type Trial struct {
	Config spaces.Config
	// Trials that agree in Instance and Visit get the same seed.
	// Visit is always 0 if the target is deterministic.
	Instance, Visit int
	Cap             float64 // seconds; 0 for the full cutoff
	Purpose         string
}

// The purposes of trials.
const (
	toBegin   = "start"   // the default, and the settings that the user gave
	toExplore = "explore" // random, or where the model knows least
	toImprove = "improve" // the optimum of a plausible surface
	toScout   = "scout"   // the same, in another basin than the best
	toCheck   = "check"   // the model's favourite meets the default, in case the study stops early
	toRace    = "race"    // finalists and the default meet at the end
)

// An Outcome is the result of a trial.
type Outcome struct {
	Cost   float64
	Failed bool // Cost means nothing
	Capped bool // Cost is a lower bound
}

// A Search is not safe for concurrent use.
type Search struct {
	setup      Setup
	categories []int
	few        []spaces.Config // the whole space, if it is small
	order      []int           // the instances, in the order visited
	position   []int           // the inverse of order
	history

	// Caches, which no result depends on.
	latest  *outlook
	covered coverage
}

// New returns a search that has issued no trial.
func New(setup Setup) *Search {
	setup.Instances = max(setup.Instances, 1)
	s := &Search{setup: setup, categories: setup.Space.Categories()}
	s.few, _ = setup.Space.Enumerate(fewConfigs)
	var traits [][]float64
	if len(setup.Features) == setup.Instances {
		traits = model.Traits(setup.Features)
	}
	s.orderInstances(traits, seeds.Rand(setup.Seed, "instances", 0))
	s.history = newHistory(setup.Space, setup.Instances)
	s.latest = s.newOutlook(model.New(model.Setup{Categories: s.categories, Default: s.byDefault.x, Traits: traits, Seed: setup.Seed}), 0)
	return s
}

// Propose returns the next trial of a study of budget runs in all. It reports
// false once a deterministic target has run every configuration on every instance.
func (s *Search) Propose(budget int) (Trial, bool) {
	if trial, ok := s.begin(); ok {
		return trial, true
	}
	o := s.outlook()
	if trial, ok := s.race(o, budget); ok {
		return trial, true
	}
	if trial, ok := s.check(o); ok {
		return trial, true
	}
	if trial, ok := s.challenge(o, budget); ok {
		return trial, true
	}
	return s.cover()
}

// Issue records a trial under the next index, from 0.
func (s *Search) Issue(trial Trial) {
	s.issue(trial, s.position[trial.Instance]+trial.Visit*s.setup.Instances)
}

// Observe records the outcome of the trial with that index.
func (s *Search) Observe(index int, outcome Outcome) {
	outcome.Failed = outcome.Failed || math.IsNaN(outcome.Cost) || math.IsInf(outcome.Cost, 0)
	outcome.Capped = outcome.Capped && !outcome.Failed
	c := s.observe(s.runs[index], outcome)
	if s.isComplete(c) && (s.proven == nil || compare(c, s.proven).won()) {
		s.proven = c
	}
}

// Best returns the winner so far: the default, or a configuration that beat
// it on the runs they share. It reports false if no run has succeeded.
func (s *Search) Best() (spaces.Config, bool) {
	return s.winner(s.freshOutlook()).config, s.successes > 0
}

// Incumbent is a cheap Best, by a model that may lack the latest results.
// It also returns the estimated mean cost, which is NaN if no run has succeeded.
func (s *Search) Incumbent() (spaces.Config, float64) {
	o := s.outlook()
	c := s.winner(o)
	if s.isComplete(c) || !o.model.Ready() {
		return c.config, c.meanCost()
	}
	return c.config, o.model.Cost(o.estimate(c))
}
