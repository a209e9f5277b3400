package algebra

import (
	"fmt"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

const population = 100

type operation struct {
	name string
	run  func()
}

func operations[E any](g Group[E]) []operation {
	m, rng := model[E]{Group: g}, NewRand(1)
	all := func(a float64) []float64 { return slices.Repeat([]float64{a}, population) }
	x, y, z, half := m.random(population, rng), m.random(population, rng), g.New(population), all(0.5)
	converged := m.times(all(0.02), x, rng)
	scale := func(a []float64, x []E) func() {
		return func() { g.Copy(z, x); g.Scale(z, a, rng) }
	}
	return []operation{
		{"add", func() { g.Add(z, x, y) }},
		{"subtract", func() { g.Subtract(z, x, y) }},
		{"cross", func() { g.Cross(z, x, y, half, rng) }},
		{"shrink", scale(half, x)},
		{"shrink-converged", scale(half, converged)},
		{"stretch", scale(all(1.5), x)},
	}
}

func TestOperationsAllocateNothing(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		for _, op := range slices.Concat(operations(&BitStrings{N: 200}), operations(&Permutations{N: 40}), operations(&Permutations{N: 130}),
			operations(&Permutations{N: 70, Generators: Exchanges}), operations(&Permutations{N: 70, Generators: Insertions})) {
			if allocations := testing.AllocsPerRun(2, op.run); allocations != 0 {
				t.Errorf("%s allocates %v times", op.name, allocations)
			}
		}
	})
}

func benchmark[E any](b *testing.B, n int, group func() Group[E]) {
	b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
		kerneltest.EachPath(b, func(b *testing.B) {
			for _, op := range operations(group()) {
				b.Run(op.name, func(b *testing.B) {
					for b.Loop() {
						op.run()
					}
				})
			}
		})
	})
}

func BenchmarkPermutations(b *testing.B) {
	for _, n := range []int{20, 100, 500} {
		benchmark(b, n, func() Group[Permutation] { return &Permutations{N: n} })
	}
}

func BenchmarkGenerators(b *testing.B) {
	for _, name := range []string{"adjacent", "exchange", "insertion"} {
		for _, n := range []int{50, 500} {
			for _, op := range operations(&Permutations{N: n, Generators: generatingSets[name]})[3:] {
				b.Run(fmt.Sprintf("%s/n=%d/%s", name, n, op.name), func(b *testing.B) {
					for b.Loop() {
						op.run()
					}
				})
			}
		}
	}
}

func BenchmarkBitStrings(b *testing.B) {
	for _, n := range []int{100, 1000} {
		benchmark(b, n, func() Group[BitString] { return &BitStrings{N: n} })
	}
}
