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

// History is the trials and their results. What it says of a candidate or an
// instance is about runs of full fidelity, unless it says otherwise.
type History struct {
	Setup
	Budget     int // the full runs that the study is expected to make in all
	Stop       Stop
	Categories []int           // of the space
	Listed     []spaces.Config // the whole space, if it is small

	Runs       []*Run   // of any fidelity, in the order issued
	Results    []*Run   // the same, in the order observed
	ByInstance [][]*Run // results
	Successes  int
	Cursors    []Cursor // by reduction of fidelity

	Candidates   []*Candidate // in the order first issued
	Default      *Candidate
	Challengers  []*Candidate // those that met the default on purpose
	BestComplete *Candidate   // the best of those whose mean cost is known exactly
	LastRaced    float64      // what had been spent at the latest check or race

	Order     []int // the instances, in the order visited
	position  []int // the inverse of Order
	successes []int // by instance
	byKey     map[string]*Candidate
}

// New returns a history without runs.
func New(setup Setup) *History {
	setup.Instances, setup.Costs = max(setup.Instances, 1), max(setup.Costs, 1)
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
	if len(h.Levels) == 0 {
		h.Levels = []float64{1}
	}
	for range h.Levels {
		h.Cursors = append(h.Cursors, Cursor{Visits: make([]int, h.Instances)})
	}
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
	if c.IsNew() {
		c.Proposer, c.First = trial.Proposer, len(h.Runs)
	}
	r := &Run{Trial: trial, By: c, Round: at}
	c.add(r)
	h.Runs = append(h.Runs, r)

	cursor := &h.Cursors[trial.Reduction]
	cursor.Runs++
	switch trial.Purpose {
	case Check, Race:
		h.LastRaced = h.Spent()
	case Intensify:
	default:
		h.advance(cursor, at)
	}
	if (trial.Purpose == Check || trial.Purpose == Race || trial.Purpose == Start) && !slices.Contains(h.Challengers, c) {
		h.Challengers = append(h.Challengers, c)
	}
}

// Observe records the result of the trial with that index, and any further costs.
func (h *History) Observe(index int, result target.Result, further ...float64) {
	if math.IsNaN(result.Cost) || math.IsInf(result.Cost, 0) {
		result.Status = target.NoCost
	}
	r := h.Runs[index]
	h.Results = append(h.Results, r)
	if r.Result, r.Further, r.Seen = result, further, len(h.Results); r.Reduction > 0 {
		return
	}
	h.ByInstance[r.Instance] = append(h.ByInstance[r.Instance], r)
	if r.Succeeded() {
		h.successes[r.Instance]++
		h.Successes++
	}
	if h.IsComplete(r.By) && (h.BestComplete == nil || Compare(r.By, h.BestComplete).Won()) {
		h.BestComplete = r.By
	}
}

// Share returns what a run with that reduction of fidelity takes of the budget.
func (h *History) Share(reduction int) float64 { return h.Levels[len(h.Levels)-1-reduction] }

// Spent returns the runs issued, counted in full runs.
func (h *History) Spent() (spent float64) {
	for reduction, cursor := range h.Cursors {
		spent += float64(cursor.Runs) * h.Share(reduction)
	}
	return spent
}

// Left returns the full runs that the budget still allows.
func (h *History) Left() float64 { return float64(h.Budget) - h.Spent() + 1e-9 }

// Progress returns the share of the budget that is spent.
func (h *History) Progress() float64 { return h.Spent() / float64(max(h.Budget, 1)) }

// IsExact reports whether one run gives a configuration's mean cost.
func (h *History) IsExact() bool { return h.Deterministic && h.Instances == 1 }
