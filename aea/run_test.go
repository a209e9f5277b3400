package aea_test

import (
	"context"
	"reflect"
	"testing"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// counted counts the evaluations of a problem, and hides its local search.
type counted[E any] struct {
	aea.Problem[E]
	calls int64
	least float64
}

func (c *counted[E]) Cost(x E) float64 {
	cost := c.Problem.Cost(x)
	if c.calls++; c.calls == 1 || cost < c.least {
		c.least = cost
	}
	return cost
}

type algorithm[E any] func(context.Context, aea.Problem[E], aea.Settings) (aea.Result[E], error)

type (
	bits  = algebra.BitString
	order = algebra.Permutation
)

var de, pso = aea.DE{F: 0.4, CR: 0.6}, aea.PSO{W: 0.6, C1: 1.4, C2: 1.4}

func bind[E, P any](run func(context.Context, aea.Problem[E], P, aea.Settings) (aea.Result[E], error), parameters P) algorithm[E] {
	return func(ctx context.Context, p aea.Problem[E], s aea.Settings) (aea.Result[E], error) {
		return run(ctx, p, parameters, s)
	}
}

var onBits = map[string]algorithm[bits]{
	"ade": func(ctx context.Context, p aea.Problem[bits], s aea.Settings) (aea.Result[bits], error) {
		return aea.ADE(ctx, &algebra.BitStrings{N: p.Size()}, p, de, s)
	},
	"apso": func(ctx context.Context, p aea.Problem[bits], s aea.Settings) (aea.Result[bits], error) {
		return aea.APSO(ctx, &algebra.BitStrings{N: p.Size()}, p, aea.PSO{W: 0.04, C1: 0.6, C2: 1.7}, s)
	},
	"bde": func(ctx context.Context, p aea.Problem[bits], s aea.Settings) (aea.Result[bits], error) {
		return aea.BDE(ctx, p, de, 20, s)
	},
	"bpso": bind(aea.BPSO, pso), "am-de": bind(aea.AMDE, de), "am-pso": bind(aea.AMPSO, pso),
}

var onOrders = map[string]algorithm[order]{
	"ade": func(ctx context.Context, p aea.Problem[order], s aea.Settings) (aea.Result[order], error) {
		return aea.ADE(ctx, &algebra.Permutations{N: p.Size()}, p, de, s)
	},
	"apso": func(ctx context.Context, p aea.Problem[order], s aea.Settings) (aea.Result[order], error) {
		return aea.APSO(ctx, &algebra.Permutations{N: p.Size()}, p, aea.PSO{C1: 1.4, C2: 1}, s)
	},
	"rk-de": func(ctx context.Context, p aea.Problem[order], s aea.Settings) (aea.Result[order], error) {
		return aea.RKDE(ctx, p, de, 1, s)
	},
	"rk-pso": func(ctx context.Context, p aea.Problem[order], s aea.Settings) (aea.Result[order], error) {
		return aea.RKPSO(ctx, p, pso, 1, s)
	},
	"inverse rk-pso": func(ctx context.Context, p aea.Problem[order], s aea.Settings) (aea.Result[order], error) {
		return aea.RKPSO(ctx, p, pso, -1, s)
	},
}

func TestEveryAlgorithm(t *testing.T) {
	for _, n := range []int{1, 2, 23, 65} {
		landscape, _ := problems.GenerateLandscape(n, min(n-1, 2), 1)
		shop, _ := problems.GenerateFlowshop(n, 3, 1)
		ordering, _ := problems.GenerateOrdering(n, 1)
		for name, run := range onBits {
			t.Run(name+"/nk", func(t *testing.T) { keepsItsContract(t, run, landscape) })
		}
		for name, run := range onOrders {
			t.Run(name+"/pfsp", func(t *testing.T) { keepsItsContract(t, run, shop) })
			t.Run(name+"/lop", func(t *testing.T) { keepsItsContract(t, run, ordering) })
		}
	}
}

func keepsItsContract[E any](t *testing.T, run algorithm[E], p aea.Problem[E]) {
	for _, budget := range []int64{1, 9, 10, 11, 777} {
		s := aea.Settings{Population: 10, Evaluations: budget, Seed: 4, Trace: true}
		s.RestartAfter, s.Adaptive = 3, budget%2 == 0
		slow := &counted[E]{Problem: p}
		want, _ := run(t.Context(), slow, s)
		got, err := run(t.Context(), p, s)
		if err != nil || !reflect.DeepEqual(got, want) || slow.calls != budget || slow.least != got.Cost {
			t.Errorf("got %+v, %v; without kernels %+v after %d calls, the least %v", got, err, want, slow.calls, slow.least)
		}
		s.Heuristic, s.LocalSearch = true, true
		enhanced, _ := run(t.Context(), p, s)
		for _, r := range []aea.Result[E]{got, enhanced} {
			last := r.Trace[len(r.Trace)-1]
			if r.Evaluations != budget || r.Stop != aea.EvaluationsSpent || p.Cost(r.Best) != r.Cost || last.Cost != r.Cost || last.Evaluations > budget {
				t.Errorf("with a budget of %d: %+v", budget, r)
			}
		}
	}
}

func TestSearchBeatsChanceAndEnhancementsHelp(t *testing.T) {
	landscape, _ := problems.GenerateLandscape(60, 2, 1)
	ordering, _ := problems.GenerateOrdering(25, 1)
	for name, run := range onBits {
		improves(t, name, run, landscape, name != "am-de" && name != "am-pso")
	}
	for name, run := range onOrders {
		improves(t, name, run, ordering, name != "inverse rk-pso")
	}
}

func improves[E any](t *testing.T, name string, run algorithm[E], p aea.Problem[E], learns bool) {
	const budget = 3000
	random, _ := run(t.Context(), p, aea.Settings{Population: budget, Evaluations: budget})
	plain, _ := run(t.Context(), p, aea.Settings{Population: 20, Evaluations: budget})
	enhanced, _ := run(t.Context(), p, aea.Settings{Population: 20, Evaluations: budget, Enhancements: aea.Enhanced()})
	if learns && plain.Cost >= random.Cost || enhanced.Cost > plain.Cost || enhanced.Cost >= random.Cost {
		t.Errorf("%s: random %v, standalone %v, enhanced %v", name, random.Cost, plain.Cost, enhanced.Cost)
	}
}

func TestGenerationsAllocateNothing(t *testing.T) {
	landscape, _ := problems.GenerateLandscape(40, 2, 1)
	shop, _ := problems.GenerateFlowshop(12, 3, 1)
	for name, run := range onBits {
		allocatesOnce(t, name, run, landscape)
	}
	for name, run := range onOrders {
		allocatesOnce(t, name, run, shop)
	}
}

func allocatesOnce[E any](t *testing.T, name string, run algorithm[E], p aea.Problem[E]) {
	allocations := func(evaluations int64) float64 {
		s := aea.Settings{Population: 10, Evaluations: evaluations, Enhancements: aea.Enhanced()}
		s.RestartAfter, s.Patience = 20, 0
		return testing.AllocsPerRun(3, func() { _, _ = run(t.Context(), p, s) })
	}
	if short, long := allocations(5000), allocations(15_000); long > short {
		t.Errorf("%s allocates %v times in a short run and %v in a long one", name, short, long)
	}
}
