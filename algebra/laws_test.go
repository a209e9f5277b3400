package algebra

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

// model is a group with plain definitions to hold it to.
type model[E any] struct {
	Group[E]
	diameter    int
	commutative bool
	weight      func(E) int
	valid       func(E) bool
}

func inversions(x Permutation) int {
	count := 0
	for i := range x {
		for j := range i {
			if x[j] > x[i] {
				count++
			}
		}
	}
	return count
}

func isPermutation(x Permutation) bool {
	return slices.Equal(slices.Sorted(slices.Values(x)), Identity(len(x)))
}

func permutationModel(t *rapid.T) model[Permutation] {
	n := rapid.OneOf(rapid.IntRange(1, 40), rapid.IntRange(1, 140)).Draw(t, "n")
	walk := rapid.SampledFrom([]Walk{RandBS, Forward}).Draw(t, "walk")
	return model[Permutation]{&Permutations{N: n, Walk: walk}, n * (n - 1) / 2, false, inversions, isPermutation}
}

func bitModel(t *rapid.T) model[BitString] {
	n := rapid.OneOf(rapid.IntRange(1, 300), rapid.SampledFrom(kerneltest.Sizes)).Draw(t, "n")
	ones := func(x BitString) (count int) {
		for i := range n {
			count += x.Bit(i)
		}
		return count
	}
	return model[BitString]{&BitStrings{N: n}, n, true, ones, func(x BitString) bool { return ones(x) == x.Weight() }}
}

func (m model[E]) random(count int, rng *Rand) []E {
	z := m.New(count)
	m.Random(z, rng)
	return z
}

func (m model[E]) plus(x, y []E) []E {
	z := m.New(len(x))
	m.Add(z, x, y)
	return z
}

func (m model[E]) minus(x, y []E) []E {
	z := m.New(len(x))
	m.Subtract(z, x, y)
	return z
}

func (m model[E]) times(a []float64, x []E, rng *Rand) []E {
	z := m.New(len(x))
	m.Copy(z, x)
	m.Scale(z, a, rng)
	return z
}

// precedes reports x ⊑ y: x lies on a shortest path to y.
func (m model[E]) precedes(x, y E) bool {
	return m.weight(x)+m.weight(m.minus([]E{y}, []E{x})[0]) == m.weight(y)
}

// laws checks the properties of the paper's section 5.5, but for (vi), which
// the ceiling breaks.
func laws[E any](t *rapid.T, m model[E]) {
	count, rng := rapid.IntRange(1, 40).Draw(t, "count"), NewRand(rapid.Uint64().Draw(t, "seed"))
	x, y, z, e := m.random(count, rng), m.random(count, rng), m.random(count, rng), m.New(count)
	same := func(law string, left, right []E) {
		if !reflect.DeepEqual(left, right) {
			t.Fatalf("%s fails: %v and %v", law, left, right)
		}
	}
	same("(x ⊕ y) ⊕ z = x ⊕ (y ⊕ z)", m.plus(m.plus(x, y), z), m.plus(x, m.plus(y, z)))
	if m.commutative {
		same("x ⊕ y = y ⊕ x", m.plus(x, y), m.plus(y, x))
	}
	same("x ⊕ e = x", m.plus(x, e), x)
	same("e ⊕ x = x", m.plus(e, x), x)
	same("x ⊕ x⁻¹ = e", m.plus(x, m.minus(e, x)), e)
	same("x⁻¹ ⊕ x = e", m.plus(m.minus(e, x), x), e)
	same("1 ⊙ x = x", m.times(slices.Repeat([]float64{1}, count), x, rng), x)
	same("0 ⊙ x = e", m.times(make([]float64, count), x, rng), e)
	same("x ⊕ (y ⊖ x) = y", m.plus(x, m.minus(y, x)), y)
}

// conditions checks C1 to C3, with scalars in hundredths so that the ceiling is exact.
func conditions[E any](t *rapid.T, m model[E]) {
	hundredths := rapid.SliceOfN(rapid.IntRange(0, 300), 1, 40).Draw(t, "hundredths")
	rng := NewRand(rapid.Uint64().Draw(t, "seed"))
	a, spread := make([]float64, len(hundredths)), make([]float64, len(hundredths))
	for i, h := range hundredths {
		a[i], spread[i] = float64(h)/100, 2*math.Pow(rng.Float64(), 4)
	}
	x := m.times(spread, m.random(len(a), rng), rng)
	for i, z := range m.times(a, x, rng) {
		want := min((hundredths[i]*m.weight(x[i])+99)/100, m.diameter)
		if !m.valid(z) || m.weight(z) != want {
			t.Fatalf("C1: %g ⊙ %v = %v, but its weight should be %d", a[i], x[i], z, want)
		}
		if a[i] <= 1 && !m.precedes(z, x[i]) || a[i] >= 1 && !m.precedes(x[i], z) {
			t.Fatalf("C2, C3: %g ⊙ %v = %v is off the shortest paths", a[i], x[i], z)
		}
	}
}

func TestLaws(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rapid.Check(t, func(t *rapid.T) { laws(t, permutationModel(t)) })
		rapid.Check(t, func(t *rapid.T) { laws(t, bitModel(t)) })
	})
}

func TestScalingConditions(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rapid.Check(t, func(t *rapid.T) { conditions(t, permutationModel(t)) })
		rapid.Check(t, func(t *rapid.T) { conditions(t, bitModel(t)) })
	})
}

func TestScaledWeight(t *testing.T) {
	for _, c := range []struct {
		a            float64
		weight, want int
	}{
		{0.07, 100, 7}, {0.0700001, 100, 8}, {0.07, 40_000_000, 2_800_000}, {1e-300, 1, 1}, {0, 9, 0}, {2, 0, 0},
		{3, 40_000_000, 50_000_000}, {math.Inf(1), 1, 50_000_000}, {math.Inf(1), 0, 0}, {-1, 9, 0}, {math.NaN(), 9, 0},
	} {
		if got := ScaledWeight(c.a, c.weight, 50_000_000); got != c.want {
			t.Errorf("⌈%g·%d⌉ = %d, want %d", c.a, c.weight, got, c.want)
		}
	}
}

// outcomes returns every result of many draws of a ⊙ x.
func outcomes[E any](g Group[E], a float64, x E) []E {
	const draws = 5000
	return model[E]{Group: g}.times(slices.Repeat([]float64{a}, draws), slices.Repeat([]E{x}, draws), NewRand(1))
}

// The paper writes bit 1 first and counts items from 1.
func TestWorkedExamples(t *testing.T) {
	bitStrings := model[BitString]{Group: &BitStrings{N: 5}}
	workedExample(t, bitStrings, BitString{0b10101}, BitString{0b00110}, BitString{0b10011},
		map[float64]BitString{0.66: {0b10001}, 1.33: {0b11011}})
	permutations := model[Permutation]{Group: &Permutations{N: 5}}
	workedExample(t, permutations, Permutation{0, 1, 4, 2, 3}, Permutation{3, 0, 4, 2, 1}, Permutation{1, 4, 2, 3, 0},
		map[float64]Permutation{0.33: {1, 2, 0, 3, 4}, 1.5: {4, 2, 3, 1, 0}})
}

func workedExample[E any](t *testing.T, m model[E], x, y, difference E, products map[float64]E) {
	if got := m.minus([]E{x}, []E{y})[0]; !reflect.DeepEqual(got, difference) {
		t.Errorf("%v ⊖ %v = %v, want %v", x, y, got, difference)
	}
	for a, want := range products {
		if !slices.ContainsFunc(outcomes(m.Group, a, difference), func(z E) bool { return reflect.DeepEqual(z, want) }) {
			t.Errorf("%g ⊙ %v is never %v", a, difference, want)
		}
	}
}
