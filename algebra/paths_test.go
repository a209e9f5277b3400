package algebra

import (
	"fmt"
	"hash/fnv"
	"reflect"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/kernel"
	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

// everyOperation returns the result of each operation in a chain of them.
func everyOperation[E any](g Group[E], count int, seed uint64) [][]E {
	m, rng := model[E]{Group: g}, NewRand(seed)
	a, rate := make([]float64, count), make([]float64, count)
	for i := range a {
		a[i], rate[i] = 2*rng.Float64(), rng.Float64()*rng.Float64()
	}
	x, y, child := m.random(count, rng), m.random(count, rng), g.New(count)
	difference := m.minus(x, y)
	small := m.times(rate, difference, rng)
	product := m.times(a, small, rng)
	sum := m.plus(x, product)
	g.Cross(child, y, sum, rate, rng)
	return [][]E{difference, small, product, sum, child, m.random(1, rng)}
}

func samePaths[E any](t *testing.T, group func() Group[E], count int, seed uint64) []E {
	t.Helper()
	var portable [][]E
	kerneltest.Portably(func() { portable = everyOperation(group(), count, seed) })
	for step, got := range everyOperation(group(), count, seed) {
		if !reflect.DeepEqual(got, portable[step]) {
			t.Fatalf("%+v, %d individuals: the paths part at step %d", group(), count, step)
		}
	}
	return slices.Concat(portable...)
}

func TestPathsAreIdentical(t *testing.T) {
	if !kernel.Vector {
		t.Skip("this processor has only the portable path")
	}
	rng, sizes := NewRand(1), slices.Clone(kerneltest.Sizes)
	for range 20 {
		sizes = append(sizes, 1+rng.IntN(200))
	}
	for _, n := range sizes {
		for variant, count := range []int{1 + rng.IntN(20), 33 + rng.IntN(40)} {
			if n > 200 {
				count = min(count, 17)
			}
			permutations := func() Group[Permutation] {
				return &Permutations{N: n, Walk: Walk(variant), Crossover: Crossover((variant + n) % 2)}
			}
			for _, x := range samePaths(t, permutations, count, rng.Uint64()) {
				if !isPermutation(x) {
					t.Fatalf("%v is no permutation", x)
				}
			}
			samePaths(t, func() Group[BitString] { return &BitStrings{N: n} }, count, rng.Uint64())
		}
	}
}

func TestWeightCountsInversions(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		for _, n := range append(slices.Clone(kerneltest.Sizes), 1025) {
			g := &Permutations{N: n}
			x := append(model[Permutation]{Group: g}.random(5, NewRand(1)), g.space().identity, g.space().reversal)
			weights := make([]int32, len(x))
			g.space().sorter.Weights(weights, g.checked(x))
			for i, p := range x {
				if want := inversions(p); p.Weight() != want || int(weights[i]) != want {
					t.Fatalf("|%v| = %d alone and %d together, want %d", p, p.Weight(), weights[i], want)
				}
			}
		}
	})
}

// The digest was recorded on amd64. It holds other processors, and later
// versions, to the same results, so that stored studies can be repeated.
func TestSeedsGiveTheRecordedResults(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		digest := fnv.New64a()
		for _, n := range []int{5, 50, 130} {
			fmt.Fprint(digest, everyOperation(&Permutations{N: n}, 35, 1), everyOperation(&BitStrings{N: n}, 35, 1))
		}
		if got, want := digest.Sum64(), uint64(0x525b8253fb891860); got != want {
			t.Errorf("digest %#x, want %#x", got, want)
		}
	})
}

func TestWrongLengthsPanicRatherThanOverrun(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		for _, n := range []int{5, 16, 40, 128, 200, 500} {
			refusesWrongLengths(t, &Permutations{N: n})
			refusesWrongLengths(t, &BitStrings{N: n})
		}
	})
}

// refusesWrongLengths makes each element of each operand in turn too long or too short.
func refusesWrongLengths[E ~[]T, T uint16 | uint64](t *testing.T, g Group[E]) {
	const count = 21
	rng, half := NewRand(1), slices.Repeat([]float64{0.5}, 3*count)
	for name, call := range map[string]func(z, x, y []E){
		"Add":      g.Add,
		"Subtract": g.Subtract,
		"Cross":    func(z, x, y []E) { g.Cross(z, x, y, half[:count], rng) },
		"Scale":    func(z, x, y []E) { g.Scale(slices.Concat(z, x, y), half, rng) },
	} {
		for wrong := range 3 * count {
			all := g.New(3 * count)
			n := len(all[0])
			all[wrong] = append(all[wrong], 0)[:n+1-wrong%2*2]
			if !panics(func() { call(all[:count], all[count:2*count], all[2*count:]) }) {
				t.Errorf("%T.%s took a length of %d for %d in operand %d", g, name, len(all[wrong]), n, wrong/count)
			}
		}
	}
}

func panics(call func()) (did bool) {
	defer func() { did = recover() != nil }()
	call()
	return false
}
