package aea_test

import (
	"context"
	"reflect"
	"testing"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
	"github.com/aeatune/aeatune/problems"
)

// kernelRun runs one algorithm on one problem, and returns its aea.Result.
type kernelRun struct {
	name string
	run  func(generations int) any
}

func kernelRunsOn[E any](tb testing.TB, name string, group func() algebra.Group[E], p aea.Problem[E], err error) []kernelRun {
	check := func(result aea.Result[E], err error) any {
		if err != nil {
			tb.Fatal(err)
		}
		return result
	}
	check(aea.Result[E]{}, err)
	settings := func(generations int) aea.Settings {
		const population = 60
		return aea.Settings{Population: population, Seed: 1, Evaluations: population * int64(1+generations)}
	}
	return []kernelRun{
		{"ade/" + name, func(generations int) any {
			return check(aea.ADE(context.Background(), group(), p, aea.DE{F: 0.3, CR: 0.5}, settings(generations)))
		}},
		{"apso/" + name, func(generations int) any {
			return check(aea.APSO(context.Background(), group(), p, aea.PSO{W: 0.1, C1: 1.4, C2: 1.4}, settings(generations)))
		}},
	}
}

func kernelRuns(tb testing.TB, n int) []kernelRun {
	permutations := func() algebra.Group[algebra.Permutation] { return &algebra.Permutations{N: n} }
	bitStrings := func() algebra.Group[algebra.BitString] { return &algebra.BitStrings{N: n} }
	landscape, err := problems.GenerateLandscape(n, 3, 1)
	runs := kernelRunsOn(tb, "nk", bitStrings, landscape, err)
	shop, err := problems.GenerateFlowshop(n, 10, 1)
	runs = append(runs, kernelRunsOn(tb, "pfsp", permutations, shop, err)...)
	ordering, err := problems.GenerateOrdering(n, 1)
	return append(runs, kernelRunsOn(tb, "lop", permutations, ordering, err)...)
}

func TestRunsAreTheSameOnBothPaths(t *testing.T) {
	if !kernel.Vector {
		t.Skip("this processor has only the portable path")
	}
	for n, generations := range map[int]int{5: 50, 21: 200, 67: 30, 130: 3} {
		for _, r := range kernelRuns(t, n) {
			var portable any
			kerneltest.Portably(func() { portable = r.run(generations) })
			if vector := r.run(generations); !reflect.DeepEqual(vector, portable) {
				t.Errorf("%s, n = %d: %v with AVX2, but %v without", r.name, n, vector, portable)
			}
		}
	}
}

func TestKernelGenerationsAllocateNothing(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		for _, r := range kernelRuns(t, 20) {
			// The average is rounded down, which hides the runtime's own rare allocations.
			short, long := testing.AllocsPerRun(5, func() { r.run(1) }), testing.AllocsPerRun(5, func() { r.run(100) })
			if long > short {
				t.Errorf("%s: %v allocations in 1 generation, but %v in 100", r.name, short, long)
			}
		}
	})
}

// BenchmarkAlgebraic reports the mean time of a run's first 500 generations, in
// which 60 individuals go from random to nearly converged.
func BenchmarkAlgebraic(b *testing.B) {
	const generations = 500
	for _, r := range kernelRuns(b, 50) {
		b.Run(r.name, func(b *testing.B) {
			kerneltest.EachPath(b, func(b *testing.B) {
				for b.Loop() {
					r.run(generations)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*generations), "ns/generation")
			})
		})
	}
}
