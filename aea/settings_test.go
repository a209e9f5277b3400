package aea_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
)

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
