package aea

import (
	"context"
	"math"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// run is one execution of an algorithm.
type run[G, E any] struct {
	Settings
	budget
	population[G]
	coding coding[G, E]
	method method
	result Result[E]

	record  []E // storage for the best solution
	scratch []E // one solution, for the heuristic and the local search
	view    [1]E

	search   problems.LocalSearch[E]
	meter    problems.Meter
	searched []float64 // each individual's cost after its last local search

	lowest    float64 // the population's best cost
	stale     int     // generations since that fell
	fruitless int     // restarts since the record fell
}

// minimise runs any of the algorithms.
func minimise[G, E any](ctx context.Context, p Problem[E], c coding[G, E], f family[G], s Settings) (Result[E], error) {
	least, err := f.check()
	if err != nil {
		return Result[E]{}, err
	}
	if s, err = s.complete(p.Size(), least); err != nil {
		return Result[E]{}, err
	}
	r := newRun(ctx, c, s)
	defer r.release()
	if err := r.begin(p); err != nil {
		return Result[E]{}, err
	}
	r.method = f.start(&r.population, s.Adaptive)
	r.evolve()
	r.result.Best, r.result.Evaluations, r.result.Stop = r.record[0], r.evaluations(), r.stop
	if r.stop == Cancelled {
		return r.result, ctx.Err()
	}
	return r.result, nil
}

func newRun[G, E any](ctx context.Context, c coding[G, E], s Settings) *run[G, E] {
	unknown := func() []float64 { return slices.Repeat([]float64{math.Inf(1)}, s.Population) }
	r := &run[G, E]{
		Settings: s, budget: newBudget(ctx, s), coding: c, result: Result[E]{Cost: math.Inf(1)},
		record: c.solutions.New(1), scratch: c.solutions.New(1), searched: unknown(), lowest: math.Inf(1),
	}
	x, cost := c.individuals.New(s.Population), unknown()
	r.population = population[G]{c.individuals, c.evaluate, algebra.NewRand(s.Seed), x, x, cost, cost}
	r.meter = r.pay
	return r
}

// begin makes and evaluates the first population.
func (r *run[G, E]) begin(p Problem[E]) error {
	if err := r.prepareLocalSearch(p); err != nil {
		return err
	}
	r.draw(0, r.Population)
	r.copySolution(r.record, r.coding.decoded(r.x[0])) // in case no cost is finite
	r.observe()
	return r.construct(p)
}

// draw replaces a range of the best with random individuals, as far as the
// budget covers their evaluation.
func (r *run[G, E]) draw(from, to int) {
	to = from + r.take(to-from)
	if from == to {
		return
	}
	r.Random(r.best[from:to], r.rng)
	r.evaluate(r.bestCost[from:to], r.best[from:to], nil, nil)
	for i := from; i < to; i++ {
		if math.IsNaN(r.bestCost[i]) {
			r.bestCost[i] = math.Inf(1) // or nothing would ever replace it
		}
	}
}

func (r *run[G, E]) evolve() {
	for polished := false; r.running(); {
		if r.search != nil && !polished && r.nearlySpent() {
			r.polishLeader()
			polished = true
			continue
		}
		k := r.take(r.Population)
		r.method.generation(k)
		r.stale++
		r.observe()
		if r.search != nil {
			r.searchSome(k)
		}
		if r.RestartAfter > 0 && r.stale >= r.RestartAfter {
			r.restart()
		}
	}
}

// observe looks for an improvement in the population.
func (r *run[G, E]) observe() {
	if lowest := r.lowest; slices.ContainsFunc(r.bestCost, func(cost float64) bool { return cost < lowest }) {
		leader := cheapest(r.bestCost)
		r.lowest, r.stale = r.bestCost[leader], 0
		r.offer(r.coding.decoded(r.best[leader]), r.lowest)
	}
}

// offer keeps a solution if it is the best so far.
func (r *run[G, E]) offer(x E, cost float64) {
	if cost >= r.result.Cost {
		return
	}
	r.copySolution(r.record, x)
	r.result.Cost, r.fruitless = cost, 0
	if r.Trace {
		r.result.Trace = append(r.result.Trace, Progress{r.evaluations(), cost})
	}
	if r.Goal != nil && cost <= *r.Goal {
		r.stop = GoalReached
	}
}

// copySolution sets z[0] = x without allocating.
func (r *run[G, E]) copySolution(z []E, x E) {
	r.view[0] = x
	r.coding.solutions.Copy(z, r.view[:])
}
