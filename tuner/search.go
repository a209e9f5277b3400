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

func newSearch(j *journal.Journal) *journalSearch {
	h := &journalSearch{header: &j.Header, instances: j.Instances, number: map[string]int{}}
	if len(h.instances) == 0 {
		h.instances = []string{""}
	}
	setup := history.Setup{
		Space: j.Space, Instances: len(h.instances), Seed: j.Seed, Window: j.Window, Deterministic: j.Deterministic,
		Cutoff: j.Cutoff, Capping: j.Capping, Model: j.Model, Costs: len(j.Costs), Earlier: h.earlierRuns(j.Earlier),
	}
	for i, name := range h.instances {
		h.number[name] = i
		if features := j.Features[name]; len(features) > 0 {
			setup.Features = append(setup.Features, features)
		}
	}
	for _, values := range j.Starts {
		if start, err := j.Space.Parse(values); err == nil {
			setup.Starts = append(setup.Starts, start)
		}
	}
	for _, limit := range j.Limits {
		i := slices.Index(j.Costs.Names(), limit.Cost)
		setup.Limits = append(setup.Limits, history.Limit{Cost: i, AtMost: j.Costs[i].Loss(limit.Bound)})
	}
	for _, level := range j.Fidelity.Levels {
		setup.Levels = append(setup.Levels, j.Fidelity.Share(level))
	}
	h.Search = search.New(setup)
	h.Stop.After = j.Terms.StopAfter
	if j.Terms.StopAt != nil {
		h.Stop.At = new(stats.Loss(h.header.Maximize, *j.Terms.StopAt))
	}
	return h
}

func (h *journalSearch) earlierRuns(sources []journal.Source) (earlier []history.EarlierRun) {
	before := 0
	for _, source := range sources {
		instances := numbering{}
		for _, run := range source.Runs {
			result, further := h.losses(run)
			earlier = append(earlier, history.EarlierRun{
				Config: run.Config, Instance: before + instances.of(run.Instance) - 1, Visit: run.Visit, Result: result, Further: further,
			})
		}
		before += len(instances)
	}
	return earlier
}

func (h *journalSearch) propose(index, budget int) (journal.Run, bool) {
	trial, ok := h.Propose(budget)
	if !ok {
		return journal.Run{}, false
	}
	instance := h.instances[trial.Instance]
	run := journal.Run{
		Index: index, Config: trial.Config, Instance: instance, Visit: trial.Visit, Cap: trial.Cap,
		Purpose: trial.Purpose, Proposer: trial.Proposer, Seed: seeds.ForRun(h.header.Seed, "run on "+instance, trial.Visit),
	}
	if levels := h.header.Fidelity.Levels; len(levels) > 0 {
		run.Fidelity = levels[len(levels)-1-trial.Reduction]
	}
	return run, true
}

func (h *journalSearch) issue(run journal.Run) {
	trial := history.Trial{
		Config: run.Config, Instance: h.number[run.Instance], Visit: run.Visit, Cap: run.Cap, Purpose: run.Purpose, Proposer: run.Proposer,
	}
	if levels := h.header.Fidelity.Levels; run.Fidelity > 0 {
		trial.Reduction = len(levels) - 1 - slices.Index(levels, run.Fidelity)
	}
	h.Issue(trial)
}

func (h *journalSearch) observe(index int, run journal.Run) {
	h.succeeded = h.succeeded || run.Status == target.OK
	result, further := h.losses(run)
	h.Observe(index, result, further...)
}

// losses returns a run's result and its costs after the first, all to be minimised.
func (h *journalSearch) losses(run journal.Run) (_ target.Result, further []float64) {
	cost, ok := h.header.Cost(run)
	if !ok {
		return run.Result, nil
	}
	if run.Cost = stats.Loss(h.header.Maximize, cost); run.Status == target.TimedOut {
		run.Status = target.OK // its penalty is its cost
	}
	for i, cost := range h.header.Costs {
		if i > 0 {
			further = append(further, cost.Loss(run.Costs[cost.Name]))
		}
	}
	return run.Result, further
}

func (h *journalSearch) incumbent() (spaces.Config, float64) {
	config, cost := h.Incumbent()
	return config, stats.Loss(h.header.Maximize, cost)
}

// replayed returns the search over finished runs alone, without the gaps that
// runs in flight left.
func replayed(j *journal.Journal) *journalSearch {
	h := newSearch(j)
	for i, run := range inOrder(j.Runs) {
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

// front is nil unless the study names its costs.
func (h *journalSearch) front() (front []journal.Point) {
	if len(h.header.Costs) == 0 || !h.succeeded {
		return nil
	}
	for _, point := range h.Front() {
		costs := map[string]float64{}
		for i, cost := range h.header.Costs {
			costs[cost.Name] = cost.Loss(stats.Finite(point.Costs[i]))
		}
		front = append(front, journal.Point{Config: point.Config, Costs: costs, Runs: len(point.Runs)})
	}
	return front
}

func inOrder(runs []journal.Run) []journal.Run {
	return slices.SortedStableFunc(slices.Values(runs), func(a, b journal.Run) int { return cmp.Compare(a.Index, b.Index) })
}
