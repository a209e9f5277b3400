package problems

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/algebra"
)

func exchanges(x algebra.Permutation) (all []algebra.Permutation) {
	for i := range x {
		for j := range i {
			y := slices.Clone(x)
			y[i], y[j] = y[j], y[i]
			all = append(all, y)
		}
	}
	return all
}

// checkImprovement holds a search, whole and cut short, to the true costs. Unless
// neighbours is nil, a whole search must end in a local optimum.
func checkImprovement(t *rapid.T, p minimised, neighbours func(algebra.Permutation) []algebra.Permutation) {
	g := &algebra.Permutations{N: p.Size()}
	rng, starts, search := algebra.NewRand(rapid.Uint64().Draw(t, "seed")), g.New(3), p.NewLocalSearch()
	g.Random(starts, rng)
	for i, x := range starts {
		payments := rapid.IntRange(0, 30).Draw(t, "payments")
		short := func(float64) bool { payments--; return payments >= 0 }
		if i > 0 {
			p.Construct(x, rng, []Meter{short, unmetered}[i-1])
			payments = max(payments, 0)
		}
		for _, pay := range []Meter{short, unmetered} {
			before := p.Cost(x)
			cost := search(x, before, pay)
			if !slices.Equal(slices.Sorted(slices.Values(x)), algebra.Identity(len(x))) || cost != p.Cost(x) || cost > before || payments < -1 {
				t.Fatalf("from %v to %v at %v, which costs %v, with %d payments left", before, x, cost, p.Cost(x), payments)
			}
		}
		if neighbours != nil && p.Cost(descend(p, x, neighbours)) != p.Cost(x) {
			t.Fatalf("%v is no local optimum", x)
		}
	}
}

func TestSearchesKeepTrueCosts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, most := rapid.IntRange(1, 13).Draw(t, "n"), rapid.SampledFrom([]int{3, 1000}).Draw(t, "most")
		r := newTaillardRand(rapid.Int64().Draw(t, "instance"))
		square := func() [][]int64 {
			m := matrix(n, n, func(_, _ int) int64 { return r.below(most) - 1 })
			if rapid.Bool().Draw(t, "symmetric") {
				return mirrored(m)
			}
			return m
		}
		checkImprovement(t, must(NewQAP(square(), square())), exchanges)
		checkImprovement(t, must(NewTSP(square())), nil)
		checkImprovement(t, NewMakespan(must(NewFlowshop(matrix(n, 3, func(_, _ int) int64 { return r.below(most) })))), nil)
	})
}

// shortestTour is Held and Karp's dynamic programme.
func shortestTour(p *TSP) float64 {
	n := uint16(p.Size())
	least := matrix(1<<n, int(n), func(_, _ int) int64 { return math.MaxInt32 })
	least[1][0] = 0
	for visited, ends := range least {
		for from := range n {
			for to := range n {
				if next := visited | 1<<to; next != visited {
					least[next][to] = min(least[next][to], ends[from]+p.distance(from, to))
				}
			}
		}
	}
	shortest := int64(math.MaxInt32)
	for last, length := range least[len(least)-1] {
		shortest = min(shortest, length+p.distance(uint16(last), 0))
	}
	return float64(shortest)
}

func TestTourSearchUsuallySolvesTenCities(t *testing.T) {
	for name, generate := range map[string]func(int, int64) (*TSP, error){"symmetric": GenerateTSP, "asymmetric": GenerateATSP} {
		solved := 0
		for seed := range int64(50) {
			p, x := must(generate(10, seed)), algebra.Identity(10)
			if p.NewLocalSearch()(x, p.Cost(x), unmetered) == shortestTour(p) {
				solved++
			}
		}
		// An asymmetric tour that runs the wrong way round cannot be turned.
		if want := map[string]int{"symmetric": 47, "asymmetric": 18}[name]; solved < want {
			t.Errorf("%s: %d of 50 are solved, want %d", name, solved, want)
		}
	}
}

func TestHeuristics(t *testing.T) {
	for _, number := range []int{1, 11, 21, 31, 41, 61} {
		p := NewMakespan(must(Taillard(number)))
		x := algebra.Identity(p.Size())
		p.Construct(x, nil, unmetered)
		if best, _ := BestKnown(p, ""); p.Cost(x) < best || p.Cost(x) > 1.07*best {
			t.Errorf("NEH gives %v on instance %d, against %v", p.Cost(x), number, best)
		}
	}
	for seed := range int64(5) {
		for _, p := range []minimised{must(GenerateQAP(30, seed)), must(GenerateTSP(30, seed)), must(GenerateATSP(30, seed))} {
			g, rng := &algebra.Permutations{N: 30}, algebra.NewRand(1)
			x, random := algebra.Identity(30), g.New(100)
			p.Construct(x, rng, unmetered)
			g.Random(random, rng)
			if slices.ContainsFunc(random, func(y algebra.Permutation) bool { return p.Cost(y) <= p.Cost(x) }) {
				t.Errorf("%T %d: one of 100 random solutions beats the heuristic", p, seed)
			}
		}
	}
}

func TestLocalSearchesDoNotAllocate(t *testing.T) {
	for _, p := range []minimised{NewMakespan(must(Taillard(1))), must(GenerateQAP(20, 1)), must(GenerateTSP(20, 1))} {
		g, rng, search := &algebra.Permutations{N: 20}, algebra.NewRand(1), p.NewLocalSearch()
		x, costs, evaluate := g.New(1), make([]float64, 1), NewEvaluator(p)
		if allocations := testing.AllocsPerRun(3, func() {
			g.Random(x, rng)
			evaluate(costs, x, nil, nil)
			search(x[0], costs[0], unmetered)
		}); allocations != 0 {
			t.Errorf("%T: %v allocations", p, allocations)
		}
	}
}
