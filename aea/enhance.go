package aea

import (
	"errors"

	"github.com/aeatune/aeatune/problems"
)

func (r *run[G, E]) prepareLocalSearch(p Problem[E]) error {
	if !r.LocalSearch {
		return nil
	}
	improvable, ok := p.(problems.Improvable[E])
	if !ok {
		return errors.New("aea: the problem has no NewLocalSearch method; turn LocalSearch off")
	}
	r.search = improvable.NewLocalSearch()
	return nil
}

// construct replaces the first individual with the heuristic's solution.
func (r *run[G, E]) construct(p Problem[E]) error {
	if !r.Heuristic || r.coding.encode == nil {
		return nil
	}
	constructive, ok := p.(problems.Constructive[E])
	if !ok {
		return errors.New("aea: the problem has no Construct method; turn Heuristic off")
	}
	// Its evaluation is paid first, in case the heuristic spends all the rest.
	if !r.pay(1) {
		return nil
	}
	constructive.Construct(r.scratch[0], r.rng, r.meter)
	r.coding.encode(r.x[:1], r.scratch)
	r.cost[0] = p.Cost(r.scratch[0])
	r.observe()
	return nil
}

// searchSome improves each of the first k individuals with probability 1/N.
func (r *run[G, E]) searchSome(k int) {
	for i := range k {
		// One that has not changed since its last search would gain nothing.
		if r.rng.IntN(r.Population) == 0 && r.cost[i] != r.searched[i] {
			r.improve(r.x[i:i+1], &r.cost[i])
			r.searched[i] = r.cost[i]
			r.remember(i)
			r.observe()
		}
	}
}

func (r *run[G, E]) polishLeader() {
	i := cheapest(r.bestCost)
	r.improve(r.best[i:i+1], &r.bestCost[i])
	r.observe()
}

// improve runs the local search on x[0]. Where the result cannot be encoded,
// the search is Baldwinian: it is recorded, but stays out of the population.
func (r *run[G, E]) improve(x []G, cost *float64) {
	if !r.running() {
		return
	}
	r.copySolution(r.scratch, r.coding.decoded(x[0]))
	improved := r.search(r.scratch[0], *cost, r.meter)
	r.offer(r.scratch[0], improved)
	if improved < *cost && r.coding.encode != nil {
		r.coding.encode(x, r.scratch)
		*cost = improved
	}
}

// restart draws all but the leader anew, unless that has been in vain too often.
func (r *run[G, E]) restart() {
	if r.search != nil {
		r.polishLeader()
	}
	if !r.running() {
		return
	}
	if r.Patience > 0 && r.fruitless >= r.Patience {
		r.stop = Stagnated
		return
	}
	r.fruitless++
	r.result.Restarts++
	leader := cheapest(r.bestCost)
	r.draw(0, leader)
	r.draw(leader+1, r.Population)
	r.method.restarted(leader)
	r.stale = 0
	r.observe()
}
