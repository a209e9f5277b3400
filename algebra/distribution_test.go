package algebra

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

// law is an exact distribution over printed elements.
type law map[string]float64

// fits makes a chi-squared test of the counts against the law.
func (l law) fits(t *testing.T, what string, counts map[string]int) {
	t.Helper()
	draws, chiSquared := 0.0, 0.0
	for outcome, count := range counts {
		if draws += float64(count); l[outcome] == 0 {
			t.Fatalf("%s: %s is impossible", what, outcome)
		}
	}
	for outcome, p := range l {
		chiSquared += math.Pow(float64(counts[outcome])-p*draws, 2) / (p * draws)
	}
	if len(l) > 1 && (distuv.ChiSquared{K: float64(len(l) - 1)}).Survival(chiSquared) < 1e-5 {
		t.Errorf("%s: χ² = %.0f over %d outcomes", what, chiSquared, len(l))
	}
}

// eachSort calls visit with every way to make some steps of a random bubble
// sort of x, and its probability.
func eachSort(x Permutation, steps int, swaps []int, p float64, visit func(swaps []int, p float64)) {
	if len(swaps) == steps {
		visit(swaps, p)
		return
	}
	var open []int
	for i := range len(x) - 1 {
		if x[i] > x[i+1] {
			open = append(open, i)
		}
	}
	for _, i := range open {
		eachSort(swapped(x, i), steps, append(swaps, i), p/float64(len(open)), visit)
	}
}

func swapped(x Permutation, swaps ...int) Permutation {
	x = slices.Clone(x)
	for _, i := range swaps {
		x[i], x[i+1] = x[i+1], x[i]
	}
	return x
}

// scalingLaw enumerates a ⊙ x as the paper defines it: a prefix of a
// decomposition of x, or x and a prefix of one of r ⊖ x.
func scalingLaw(walk Walk, a float64, x Permutation) law {
	n, l := len(x), law{}
	k := min(int(math.Ceil(a*float64(inversions(x)))), n*(n-1)/2)
	start, path, inverse := Identity(n), x, Identity(n)
	for i, item := range x {
		inverse[item] = uint16(i)
	}
	if a > 1 {
		start, k, path = x, k-inversions(x), slices.Clone(inverse)
		slices.Reverse(path)
	}
	if walk == Forward { // the first swaps of a sort of the path's inverse
		for i, item := range path {
			inverse[item] = uint16(i)
		}
		eachSort(inverse, k, nil, 1, func(swaps []int, p float64) { l[fmt.Sprint(swapped(start, swaps...))] += p })
		return l
	}
	eachSort(path, inversions(path), nil, 1, func(swaps []int, p float64) {
		decomposition := slices.Clone(swaps)
		slices.Reverse(decomposition)
		l[fmt.Sprint(swapped(start, decomposition[:k]...))] += p
	})
	return l
}

// embedded returns the identity on n items, with x in the place of some in the middle.
func embedded(x Permutation, n int) (whole Permutation, first int) {
	whole, first = Identity(n), (n-len(x))/2
	for i, item := range x {
		whole[first+i] = uint16(first) + item
	}
	return whole, first
}

// Lanes share their random positions, so only one of each call is counted. The
// others are busy enough, or not, to bring in each way of sorting.
func TestScalingPermutationsFollowsTheExactLaw(t *testing.T) {
	x := Permutation{3, 1, 4, 0, 2}
	for _, c := range []struct {
		walk     Walk
		a        float64
		n, lanes int
	}{
		{RandBS, 0.3, 5, 1}, {RandBS, 0.5, 5, 32}, {RandBS, 1.3, 5, 1}, {RandBS, 1.1, 5, 32},
		{Forward, 0.5, 5, 32}, {Forward, 1.3, 5, 32}, {Forward, 1.3, 5, 1},
		{RandBS, 0.5, 24, 32}, {Forward, 0.5, 24, 32}, {RandBS, 0.5, 129, 8},
	} {
		kerneltest.EachPath(t, func(t *testing.T) {
			g, rng, counts := &Permutations{N: c.n, Walk: c.walk}, NewRand(1), map[string]int{}
			whole, first := embedded(x, c.n)
			z, source, a := g.New(c.lanes), slices.Repeat([]Permutation{whole}, c.lanes), slices.Repeat([]float64{c.a}, c.lanes)
			for draw := range 4000 {
				g.Copy(z, source)
				g.Scale(z, a, rng)
				result := z[draw%c.lanes][first:][:len(x)]
				for i := range result {
					result[i] -= uint16(first)
				}
				counts[fmt.Sprint(result)]++
			}
			scalingLaw(c.walk, c.a, x).fits(t, fmt.Sprintf("%+v", c), counts)
		})
	}
}

// subsetLaw is a distribution over the strings that differ from x at a subset
// of the places.
func subsetLaw(x BitString, places []int, probability func(subset uint) float64) law {
	l := law{}
	for subset := range uint(1) << len(places) {
		z := slices.Clone(x)
		for i, place := range places {
			if subset>>i&1 == 1 {
				z.Flip(place)
			}
		}
		if p := probability(subset); p > 0 {
			l[fmt.Sprint(z)] = p
		}
	}
	return l
}

func TestScalingBitStringsFollowsTheExactLaw(t *testing.T) {
	for _, c := range []struct {
		n, flips int
		a        float64
		places   []int // of the bits that may flip
		subsets  float64
	}{
		{130, 4, 0.3, []int{0, 5, 63, 64, 100, 129}, 15},
		{130, 1, 0.8, []int{0, 5, 63, 64, 100, 129}, 6},
		{70, 2, 1.03, []int{0, 5, 63, 64, 69}, 10},
		{70, 4, 1.06, []int{0, 5, 63, 64, 69}, 5},
		{8, 2, 2, []int{0, 1, 3, 4, 5, 7}, 15},
	} {
		kerneltest.EachPath(t, func(t *testing.T) {
			g, x := &BitStrings{N: c.n}, NewBitString(c.n)
			for i := range c.n {
				if slices.Contains(c.places, i) == (c.a < 1) {
					x.Flip(i)
				}
			}
			subsetLaw(x, c.places, func(subset uint) float64 {
				if bits.OnesCount(subset) != c.flips {
					return 0
				}
				return 1 / c.subsets
			}).fits(t, fmt.Sprintf("%+v", c), tally(outcomes(g, c.a, x)))
		})
	}
}

func tally[E any](all []E) map[string]int {
	counts := map[string]int{}
	for _, x := range all {
		counts[fmt.Sprint(x)]++
	}
	return counts
}

func TestRandomIsUniform(t *testing.T) {
	permutations := law{"[0 1 2]": 1. / 6, "[0 2 1]": 1. / 6, "[1 0 2]": 1. / 6, "[1 2 0]": 1. / 6, "[2 0 1]": 1. / 6, "[2 1 0]": 1. / 6}
	permutations.fits(t, "permutations", tally(model[Permutation]{Group: &Permutations{N: 3}}.random(6000, NewRand(1))))
	bitStrings := subsetLaw(NewBitString(3), []int{0, 1, 2}, func(uint) float64 { return 1. / 8 })
	bitStrings.fits(t, "bit strings", tally(model[BitString]{Group: &BitStrings{N: 3}}.random(6000, NewRand(1))))
}

// Lanes that made the same swaps would cost a swarm its diversity.
func TestEqualIndividualsAreScaledApart(t *testing.T) {
	const n, count, calls = 50, 32, 20
	g, rng := &Permutations{N: n}, NewRand(1)
	m := model[Permutation]{Group: g}
	distinct := func(batch int) (total int) {
		x, a := slices.Repeat([]Permutation{swapped(Identity(n), 3, 20, 40)}, batch), slices.Repeat([]float64{1.5}, batch)
		for range calls {
			var all []Permutation
			for range count / batch {
				all = append(all, m.times(a, x, rng)...)
			}
			total += len(tally(all))
		}
		return total
	}
	if together, apart := distinct(count), distinct(1); float64(together) < 0.95*float64(apart) {
		t.Errorf("%d distinct products in shared calls, but %d in separate ones", together, apart)
	}
}
