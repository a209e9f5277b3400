package tuner

import (
	"cmp"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
	"github.com/aeatune/aeatune/tuner/internal/search"
	"github.com/aeatune/aeatune/tuner/journal"
)

// journalSearch translates between a journal, which names instances and keeps the
// user's costs, and a search, which numbers them and minimises.
type journalSearch struct {
	*search.Search
	header    *journal.Header
	instances []string
	number    map[string]int
	succeeded bool // in any run observed
}

func newSearch(h *journal.Header) *journalSearch {
	instances := h.Instances
	if len(instances) == 0 {
		instances = []string{""}
	}
	setup := history.Setup{
		Space: h.Space, Instances: len(instances), Seed: h.Seed, Window: h.Window,
		Deterministic: h.Deterministic, Cutoff: h.Cutoff, Capping: h.Capping,
	}
	number := map[string]int{}
	for i, name := range instances {
		number[name] = i
		if features := h.Features[name]; len(features) > 0 {
			setup.Features = append(setup.Features, features)
		}
	}
	for _, values := range h.Starts {
		if start, err := h.Space.Parse(values); err == nil {
			setup.Starts = append(setup.Starts, start)
		}
	}
	return &journalSearch{Search: search.New(setup), header: h, instances: instances, number: number}
}

func (h *journalSearch) propose(index, budget int) (journal.Run, bool) {
	trial, ok := h.Propose(budget)
	if !ok {
		return journal.Run{}, false
	}
	instance := h.instances[trial.Instance]
	return journal.Run{
		Index: index, Config: trial.Config, Instance: instance, Visit: trial.Visit, Cap: trial.Cap, Purpose: trial.Purpose,
		Seed: seeds.ForRun(h.header.Seed, "run on "+instance, trial.Visit),
	}, true
}

func (h *journalSearch) issue(run journal.Run) {
	h.Issue(history.Trial{Config: run.Config, Instance: h.number[run.Instance], Visit: run.Visit, Cap: run.Cap, Purpose: run.Purpose})
}

func (h *journalSearch) observe(index int, run journal.Run) {
	h.succeeded = h.succeeded || run.Status == target.OK
	if cost, ok := h.header.Cost(run); ok {
		if run.Cost = stats.Loss(h.header.Maximize, cost); run.Status == target.TimedOut {
			run.Status = target.OK // its penalty is its cost
		}
	}
	h.Observe(index, run.Result)
}

func (h *journalSearch) incumbent() (spaces.Config, float64) {
	config, cost := h.Incumbent()
	return config, stats.Loss(h.header.Maximize, cost)
}

// replayed returns the search over finished runs alone, without the gaps that
// runs in flight left.
func replayed(header *journal.Header, runs []journal.Run) *journalSearch {
	h := newSearch(header)
	for i, run := range inOrder(runs) {
		h.issue(run)
		h.observe(i, run)
	}
	return h
}

// winner gives the default and false when no run has succeeded.
func (h *journalSearch) winner() (spaces.Config, bool) {
	if best, ok := h.Best(); ok && h.succeeded {
		return best, true
	}
	return h.header.Space.Default(), false
}

func inOrder(runs []journal.Run) []journal.Run {
	return slices.SortedStableFunc(slices.Values(runs), func(a, b journal.Run) int { return cmp.Compare(a.Index, b.Index) })
}
