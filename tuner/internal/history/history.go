// Package history holds the runs of a study, issued and finished, with the
// indexes that the other parts of the search need. Costs are minimised.
package history

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// smallSpace is the size up to which a finite space is listed at the start.
const smallSpace = 256

// History is the trials and their results.
type History struct {
	Setup
	Budget     int // the runs that the study is expected to make in all
	Stop       Stop
	Categories []int           // of the space
	Listed     []spaces.Config // the whole space, if it is small

	Runs       []*Run   // in the order issued
	Results    []*Run   // in the order observed
	ByInstance [][]*Run // the results again
	Successes  int

	Candidates   []*Candidate // in the order first issued
	Default      *Candidate
	Challengers  []*Candidate // those that met the default on purpose
	BestComplete *Candidate   // the best of those whose mean cost is known exactly
	LastRaced    int          // the index of the latest check or race

	Round   Round // where new configurations ran last
	InRound int   // how many did

	Order     []int // the instances, in the order visited
	position  []int // the inverse of Order
	successes []int // by instance
	byKey     map[string]*Candidate
}

// New returns a history without runs.
func New(setup Setup) *History {
	setup.Instances = max(setup.Instances, 1)
	if len(setup.Features) != setup.Instances {
		setup.Features = nil
	}
	setup.Features = condense(setup.Features)
	h := &History{
		Setup: setup, Categories: setup.Space.Categories(), byKey: map[string]*Candidate{},
		ByInstance: make([][]*Run, setup.Instances), successes: make([]int, setup.Instances),
	}
	h.Listed, _ = setup.Space.Enumerate(smallSpace)
	h.orderInstances()
	h.Default = h.enrol(setup.Space.Default())
	return h
}

// Candidate returns the candidate for a configuration, which has no runs if it is new.
func (h *History) Candidate(config spaces.Config) *Candidate {
	if c := h.byKey[config.Key()]; c != nil {
		return c
	}
	return &Candidate{Config: config, X: h.Space.Encode(config)}
}

func (h *History) enrol(config spaces.Config) *Candidate {
	c := h.Candidate(config)
	if key := config.Key(); h.byKey[key] == nil {
		h.byKey[key], h.Candidates = c, append(h.Candidates, c)
	}
	return c
}

// Issue records a trial under the next index, from 0.
func (h *History) Issue(trial Trial) {
	c, at := h.enrol(trial.Config), h.position[trial.Instance]+trial.Visit*h.Instances
	r := &Run{Trial: trial, By: c, Round: at}
	c.add(r)
	h.Runs = append(h.Runs, r)

	meetsDefault := trial.Purpose == Check || trial.Purpose == Race
	switch {
	case meetsDefault:
		h.LastRaced = len(h.Runs) - 1
	case at == h.Round:
		h.InRound++
	default:
		h.Round, h.InRound = at, 1
	}
	if (meetsDefault || trial.Purpose == Start) && !slices.Contains(h.Challengers, c) {
		h.Challengers = append(h.Challengers, c)
	}
}

// Observe records the result of the trial with that index, and any further costs.
func (h *History) Observe(index int, result target.Result, further ...float64) {
	if math.IsNaN(result.Cost) || math.IsInf(result.Cost, 0) {
		result.Status = target.NoCost
	}
	r := h.Runs[index]
	h.Results, h.ByInstance[r.Instance] = append(h.Results, r), append(h.ByInstance[r.Instance], r)
	r.Result, r.Further, r.Seen = result, further, len(h.Results)
	if r.Succeeded() {
		h.successes[r.Instance]++
		h.Successes++
	}
	if h.IsComplete(r.By) && (h.BestComplete == nil || Compare(r.By, h.BestComplete).Won()) {
		h.BestComplete = r.By
	}
}
