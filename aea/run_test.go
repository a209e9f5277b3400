package aea_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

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

type costFunc func(order) float64

func (costFunc) Size() int              { return 6 }
func (f costFunc) Cost(x order) float64 { return f(x) }

var flat = costFunc(func(order) float64 { return 1 })

func TestReasonsToStop(t *testing.T) {
	ade, forever := onOrders["ade"], int64(math.MaxInt64)
	if got, _ := ade(t.Context(), flat, aea.Settings{}); got.Stop != aea.EvaluationsSpent || got.Evaluations != 3600 {
		t.Errorf("by default: %+v", got)
	}
	start := time.Now()
	if got, _ := ade(t.Context(), flat, aea.Settings{Time: 20 * time.Millisecond}); got.Stop != aea.TimeSpent || time.Since(start) < 20*time.Millisecond {
		t.Errorf("on time: %+v", got)
	}
	if got, _ := ade(t.Context(), flat, aea.Settings{Evaluations: forever, Goal: new(1.0)}); got.Stop != aea.GoalReached || got.Evaluations != 60 {
		t.Errorf("with a goal: %+v", got)
	}
	// The first population, 4 times 7 generations, and 3 restarts of all but one.
	patient := aea.Settings{Population: 10, Evaluations: forever, Enhancements: aea.Enhancements{RestartAfter: 7, Patience: 3}}
	if got, _ := ade(t.Context(), flat, patient); got.Stop != aea.Stagnated || got.Restarts != 3 || got.Evaluations != 10+4*7*10+3*9 {
		t.Errorf("with restarts: %+v", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancelling := costFunc(func(x order) float64 { cancel(); return float64(x[0]) })
	if got, err := ade(ctx, cancelling, aea.Settings{Evaluations: forever}); !errors.Is(err, context.Canceled) || got.Stop != aea.Cancelled || got.Cost != float64(got.Best[0]) {
		t.Errorf("cancelled: %+v, %v", got, err)
	}
}

func TestCostsThatAreNotNumbers(t *testing.T) {
	partial := costFunc(func(x order) float64 { return math.Sqrt(3 - float64(x.Weight())) })
	for name, run := range onOrders {
		got, err := run(t.Context(), partial, aea.Settings{})
		if err != nil || got.Cost != 0 {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
		got, _ = run(t.Context(), costFunc(func(order) float64 { return math.NaN() }), aea.Settings{})
		if !math.IsInf(got.Cost, 1) || !slices.Equal(slices.Sorted(slices.Values(got.Best)), algebra.Identity(6)) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	ade := func(de aea.DE, s aea.Settings) error {
		_, err := aea.ADE(t.Context(), &algebra.Permutations{N: 6}, flat, de, s)
		return err
	}
	_, badKeys := aea.RKPSO(t.Context(), flat, pso, 0, aea.Settings{})
	_, badTopology := aea.RKPSO(t.Context(), flat, aea.PSO{Topology: 2}, 1, aea.Settings{})
	for i, err := range []error{
		badKeys, badTopology,
		ade(de, aea.Settings{Population: 3}), ade(aea.DE{Mutation: aea.Rand2}, aea.Settings{Population: 5}),
		ade(aea.DE{F: math.NaN()}, aea.Settings{}), ade(aea.DE{Mutation: 9}, aea.Settings{}), ade(de, aea.Settings{Evaluations: -1}),
		ade(de, aea.Settings{Enhancements: aea.Enhancements{Heuristic: true}}),
		ade(de, aea.Settings{Enhancements: aea.Enhancements{LocalSearch: true}}),
	} {
		if err == nil {
			t.Errorf("case %d passes", i)
		}
	}
}
