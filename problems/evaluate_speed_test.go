package problems

import (
	"fmt"
	"testing"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

// benchmarkEvaluator times the full evaluation of 100 random solutions.
func benchmarkEvaluator[E any](b *testing.B, name string, g algebra.Group[E], p Problem[E], err error) {
	if err != nil {
		b.Fatal(err)
	}
	x, costs := g.New(100), make([]float64, 100)
	g.Random(x, algebra.NewRand(1))
	b.Run(name, func(b *testing.B) {
		kerneltest.EachPath(b, func(b *testing.B) {
			evaluate := NewEvaluator(p)
			for b.Loop() {
				evaluate(costs, x, nil, nil)
			}
		})
	})
}

func BenchmarkEvaluator(b *testing.B) {
	rng := algebra.NewRand(1)
	whole := func() int64 { return int64(rng.IntN(100)) }
	decimal := func() float64 { return float64(rng.IntN(10_000)) / 10_000 }
	for _, n := range []int{20, 100, 500} {
		shop, err := NewFlowshop(drawMatrix(n, 20, whole))
		benchmarkEvaluator(b, fmt.Sprint("flowshop/n=", n), &algebra.Permutations{N: n}, shop, err)
		ordering, err := NewOrdering(drawMatrix(n, n, whole))
		benchmarkEvaluator(b, fmt.Sprint("ordering/n=", n), &algebra.Permutations{N: n}, ordering, err)
		benchmarkEvaluator(b, fmt.Sprint("makespan/n=", n), &algebra.Permutations{N: n}, NewMakespan(shop), nil)
		qap, err := GenerateQAP(n, 1)
		benchmarkEvaluator(b, fmt.Sprint("qap/n=", n), &algebra.Permutations{N: n}, qap, err)
		tsp, err := GenerateTSP(n, 1)
		benchmarkEvaluator(b, fmt.Sprint("tsp/n=", n), &algebra.Permutations{N: n}, tsp, err)
		landscape, err := NewLandscape(n, drawSubfunctions(n, n, 5, rng, decimal))
		benchmarkEvaluator(b, fmt.Sprint("landscape/n=", n), &algebra.BitStrings{N: n}, landscape, err)
	}
}
