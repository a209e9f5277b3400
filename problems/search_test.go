package problems

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/algebra"
)

func unmetered(float64) bool { return true }

// descend is best improvement with a full evaluation of every neighbour.
func descend[E any](p Problem[E], x E, neighbours func(E) []E) E {
	for {
		best, least, before := x, p.Cost(x), p.Cost(x)
		for _, y := range neighbours(x) {
			if cost := p.Cost(y); cost < least {
				best, least = y, cost
			}
		}
		if least == before {
			return x
		}
		x = best
	}
}

func insertions(x algebra.Permutation) (all []algebra.Permutation) {
	for from := range x {
		for to := range x {
			all = append(all, slices.Insert(slices.Delete(slices.Clone(x), from, from+1), to, x[from]))
		}
	}
	return all
}

type searchable[E any] interface {
	Problem[E]
	Improvable[E]
	Constructive[E]
}

func checkSearches[S ~[]T, T comparable](t *rapid.T, p searchable[S], g algebra.Group[S], neighbours func(S) []S) {
	rng, starts, search := algebra.NewRand(rapid.Uint64().Draw(t, "seed")), g.New(3), p.NewLocalSearch()
	g.Random(starts, rng)
	payments := rapid.IntRange(0, 30).Draw(t, "payments")
	short := func(float64) bool { payments--; return payments >= 0 }
	if cost := search(starts[0], p.Cost(starts[0]), short); cost != p.Cost(starts[0]) || payments < -1 {
		t.Fatalf("a search cut short returns %v for %v, and went on for %d", cost, starts[0], -payments)
	}
	p.Construct(starts[1], rng, short)
	p.Construct(starts[2], rng, unmetered)
	for _, x := range starts {
		want := descend(p, slices.Clone(x), neighbours)
		if cost := search(x, p.Cost(x), unmetered); !slices.Equal(x, want) || cost != p.Cost(want) {
			t.Fatalf("got %v at %v, want %v at %v", x, cost, want, p.Cost(want))
		}
		if order, ok := any(x).(algebra.Permutation); ok && !slices.Equal(slices.Sorted(slices.Values(order)), algebra.Identity(len(x))) {
			t.Fatalf("%v is no permutation", x)
		}
	}
}

func TestLocalSearchesMatchFullEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, m := rapid.IntRange(1, 12).Draw(t, "n"), rapid.IntRange(1, 4).Draw(t, "m")
		r, most := newTaillardRand(rapid.Int64().Draw(t, "instance")), rapid.SampledFrom([]int{3, 1000}).Draw(t, "most")
		shop, _ := NewFlowshop(matrix(n, m, func(_, _ int) int64 { return r.below(most) }))
		checkSearches(t, shop, &algebra.Permutations{N: n}, insertions)
		ordering, _ := NewOrdering(matrix(n, n, func(_, _ int) int64 { return r.below(most) - 1 }))
		checkSearches(t, ordering, &algebra.Permutations{N: n}, insertions)

		subfunctions := make([]Subfunction, 2*n) // which may repeat a bit
		for i := range subfunctions {
			for range m {
				subfunctions[i].Bits = append(subfunctions[i].Bits, int(r.below(n)))
			}
			for range 1 << m {
				subfunctions[i].Values = append(subfunctions[i].Values, float64(r.below(most)-1)/100)
			}
		}
		landscape, _ := NewLandscape(n, subfunctions)
		checkSearches(t, landscape, &algebra.BitStrings{N: n}, func(x algebra.BitString) (all []algebra.BitString) {
			for bit := range n {
				all = append(all, slices.Clone(x))
				all[bit].Flip(bit)
			}
			return all
		})
	})
}

func TestLiuReevesIsNearTheBestKnown(t *testing.T) {
	for _, number := range []int{1, 11, 21, 31, 41, 61} {
		shop, _ := Taillard(number)
		x := algebra.Identity(shop.Size())
		shop.Construct(x, nil, unmetered)
		if best, _ := BestKnown(shop, ""); shop.Cost(x) > 1.06*best {
			t.Errorf("instance %d: %v against %v", number, shop.Cost(x), best)
		}
	}
}

func TestBestInsertionFindsAConsistentOrder(t *testing.T) {
	ordering, _ := NewOrdering(matrix(30, 30, func(a, b int) int64 { return int64(max(b-a, 0)) }))
	x := make(algebra.Permutation, 30)
	if ordering.Construct(x, algebra.NewRand(1), unmetered); !slices.Equal(x, algebra.Identity(30)) {
		t.Errorf("got %v", x)
	}
}

func TestWorkIsMetered(t *testing.T) {
	var work float64
	count := func(evaluations float64) bool { work += evaluations; return true }
	landscape, _ := GenerateLandscape(30, 3, 1)
	if landscape.Construct(algebra.NewBitString(30), algebra.NewRand(1), count); work != 30*4 {
		t.Errorf("the best of n(K+1) costs %v", work)
	}
	ordering, _ := GenerateOrdering(40, 1)
	x, search := algebra.Identity(40), ordering.NewLocalSearch()
	cost := search(x, ordering.Cost(x), unmetered)
	work = 0
	if search(x, cost, count); math.Abs(work-2) > 0.1 {
		t.Errorf("reading the whole matrix costs %v", work)
	}
}
