package search

import (
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/model"
)

// A round is an instance with a seed, numbered in the order visited: all
// instances with their first seed, then all with their second, and so on.
type round = int

// A candidate is a configuration with its runs.
type candidate struct {
	config spaces.Config
	x      []float64 // encoded
	runs   []*run    // by round, at most one each
}

type run struct {
	Trial
	Outcome
	by    *candidate
	round round
	seen  int // its place among the results, from 1; 0 while it is pending
}

func (r *run) succeeded() bool { return r.seen > 0 && !r.Failed && !r.Capped }

func (r *run) wasCapped() bool { return r.Capped }

// A tally is what has happened on one instance.
type tally struct {
	results   []*run
	successes int
}

// history is the trials and their outcomes, with indexes.
type history struct {
	space      *spaces.Space
	runs       []*run
	results    []model.Run // in the order observed
	successes  int
	tallies    []tally
	candidates []*candidate
	byKey      map[string]*candidate
	byDefault  *candidate
	entrants   []*candidate // those that met the default on purpose
	proven     *candidate   // the best of those whose mean cost is known exactly

	round     round // where new configurations run now
	inRound   int   // how many have run there
	lastCheck int   // the index at which the latest check or race was issued
}

func newHistory(space *spaces.Space, instances int) history {
	h := history{space: space, tallies: make([]tally, instances), byKey: map[string]*candidate{}}
	h.byDefault = h.enrol(space.Default())
	return h
}

// lookUp returns the candidate for a configuration, which has no runs if it is new.
func (h *history) lookUp(config spaces.Config) *candidate {
	if c := h.byKey[config.Key()]; c != nil {
		return c
	}
	return &candidate{config: config, x: h.space.Encode(config)}
}

func (h *history) enrol(config spaces.Config) *candidate {
	c := h.lookUp(config)
	if key := config.Key(); h.byKey[key] == nil {
		h.byKey[key], h.candidates = c, append(h.candidates, c)
	}
	return c
}

func (h *history) issue(trial Trial, at round) {
	c := h.enrol(trial.Config)
	r := &run{Trial: trial, by: c, round: at}
	if i, again := c.find(at); again {
		c.runs[i] = r // only a capped run is ever repeated
	} else {
		c.runs = slices.Insert(c.runs, i, r)
	}
	h.runs = append(h.runs, r)

	meetsDefault := trial.Purpose == toCheck || trial.Purpose == toRace
	switch {
	case meetsDefault:
		h.lastCheck = len(h.runs) - 1
	case at == h.round:
		h.inRound++
	default:
		h.round, h.inRound = at, 1
	}
	if (meetsDefault || trial.Purpose == toBegin) && !slices.Contains(h.entrants, c) {
		h.entrants = append(h.entrants, c)
	}
}

func (h *history) observe(r *run, outcome Outcome) *candidate {
	h.results = append(h.results, model.Run{
		X: r.by.x, Instance: r.Instance, Visit: r.Visit, Cost: outcome.Cost, Capped: outcome.Capped, Failed: outcome.Failed,
	})
	r.Outcome, r.seen = outcome, len(h.results)
	t := &h.tallies[r.Instance]
	t.results = append(t.results, r)
	if r.succeeded() {
		t.successes++
		h.successes++
	}
	return r.by
}

func (c *candidate) find(at round) (int, bool) {
	return slices.BinarySearchFunc(c.runs, at, func(r *run, at round) int { return r.round - at })
}

// in returns c's run in a round, or nil.
func (c *candidate) in(at round) *run {
	if i, ok := c.find(at); ok {
		return c.runs[i]
	}
	return nil
}

// meanCost is that of c's successful runs, and NaN without any.
func (c *candidate) meanCost() float64 {
	var sum, n float64
	for _, r := range c.runs {
		if r.succeeded() {
			sum, n = sum+r.Cost, n+1
		}
	}
	return sum / n
}
