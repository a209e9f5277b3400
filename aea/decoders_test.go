package aea

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/algebra"
)

// These tests hold the decoders to the paper's formulas, written out plainly.

func plainSigmoid(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

func checkShare(t *testing.T, what string, ones, draws int, p float64) {
	t.Helper()
	if want := p * float64(draws); math.Abs(float64(ones)-want) > 1+5*math.Sqrt(want*(1-p)) {
		t.Errorf("%s: %d of %d, want about %.0f", what, ones, draws, want)
	}
}

func TestRandomKeysOfThePaper(t *testing.T) {
	for k, want := range map[int]algebra.Permutation{1: {2, 0, 4, 3, 1}, -1: {1, 4, 0, 3, 2}} {
		x := &keys{[]float64{0.46, 0.91, 0.33, 0.75, 0.51}, algebra.Identity(5)}
		if newKeySorter(5, k).decode(x, nil); !slices.Equal(x.solution, want) {
			t.Errorf("k = %d gives %v", k, x.solution)
		}
	}
}

func TestKeysAreSortedFromAnyStart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, rng := rapid.IntRange(1, 300).Draw(t, "n"), algebra.NewRand(rapid.Uint64().Draw(t, "seed"))
		sorter := newKeySorter(n, 1)
		near, x := &keys{make([]float64, n), algebra.Identity(n)}, &keys{make([]float64, n), algebra.Identity(n)}
		fillUniform(near.at, rng)
		sorter.decode(near, nil)
		noise := rapid.SampledFrom([]float64{0, 0.001, 1}).Draw(t, "noise")
		shape := rapid.SampledFrom([]func(float64) float64{
			func(key float64) float64 { return key }, math.Round, math.Sin,
			func(key float64) float64 { return math.Exp(40 * key) },
			func(key float64) float64 { return key * math.MaxFloat64 },
		}).Draw(t, "shape")
		for i, key := range near.at {
			x.at[i] = shape(key + noise*rng.Float64())
		}
		want := algebra.Identity(n)
		slices.SortStableFunc(want, func(a, b uint16) int { return cmp.Compare(x.at[a], x.at[b]) })
		if sorter.decode(x, near); !slices.Equal(x.solution, want) {
			t.Fatalf("got %v, want %v", x.solution, want)
		}
		sorter = newKeySorter(n, rapid.SampledFrom([]int{1, -1}).Draw(t, "k"))
		sorter.encode([]*keys{x}, []algebra.Permutation{want})
		if sorter.decode(x, near); !slices.Equal(x.solution, want) || slices.Min(x.at) < -1 || slices.Max(x.at) > 1 {
			t.Fatalf("%v is encoded as %v", want, x.at)
		}
	})
}

func TestAngleModulationFollowsItsFormula(t *testing.T) {
	const n = 330
	x, rng, v := algebra.NewBitString(n), algebra.NewRand(1), make([]float64, 4)
	for range 500 {
		fillUniform(v, rng)
		a, b, c, d := 9*v[0], 9*v[1], 9*v[2], 1.2*v[3]
		modulate(x, n, a, b, c, d)
		for bit := range 64 * len(x) {
			at := float64(bit) - a
			g := math.Sin(2*math.Pi*at*b*math.Cos(2*math.Pi*at*c)) + d
			if (x.Bit(bit) == 1) != (g > 0 && bit < n) && math.Abs(g) > 1e-6 {
				t.Fatalf("bit %d of %v is %d, but g = %v", bit, v, x.Bit(bit), g)
			}
		}
	}
}

func constantBits(g *algebra.BitStrings, values ...int) []algebra.BitString {
	all := g.New(len(values))
	for i, value := range values {
		for bit := range g.N * value {
			all[i].Flip(bit)
		}
	}
	return all
}

func TestBinaryMutationFollowsTheSigmoid(t *testing.T) {
	const f, b = 0.4, 2.5
	g, rng := &algebra.BitStrings{N: 20_001}, algebra.NewRand(1)
	for bits := range 32 {
		base, plus, minus := bits&1, []int{bits >> 1 & 1, bits >> 2 & 1}, []int{bits >> 3 & 1, bits >> 4}
		y := float64(base)
		for terms := 1; terms <= 2; terms++ {
			y += f * float64(plus[terms-1]-minus[terms-1])
			mutant, v := g.New(1), &binaryVariation{BitStrings: g, bandwidth: b}
			v.mutate(mutant, constantBits(g, base), constantBits(g, plus[:terms]...), constantBits(g, minus[:terms]...), []float64{f, f}[:terms], rng)
			checkShare(t, "ones", mutant[0].Weight(), g.N, plainSigmoid(2*b*(y-0.5)/(1+2*f)))
		}
	}
}

func TestBinaryMotionFollowsTheSigmoid(t *testing.T) {
	g, rng, p := &algebra.BitStrings{N: 20_001}, algebra.NewRand(1), pull{0.5, 0.7, 1.9}
	for bits := range 8 {
		for _, old := range []float64{-14, 0.3, 11} {
			at, best, leader := bits&1, bits>>1&1, bits>>2
			m, x := newBinaryMotion(g.N, 6), constantBits(g, at)
			m.v = [][]float64{slices.Repeat([]float64{old}, g.N)}
			m.move(x, constantBits(g, best), constantBits(g, leader), []pull{p}, rng)
			want := min(max(0.5*old+0.7*float64(best-at)+1.9*float64(leader-at), -6), 6)
			if got := m.v[0][g.N-1]; math.Abs(got-want) > 1e-12 {
				t.Errorf("velocity %v, want %v", got, want)
			}
			checkShare(t, "ones", x[0].Weight(), g.N, plainSigmoid(want))
		}
	}
}

func TestRealOperators(t *testing.T) {
	const n = 70
	space, rng := &vectors[algebra.BitString]{dimension: n, solutions: &algebra.BitStrings{N: 1}}, algebra.NewRand(1)
	v := space.New(6)
	space.Random(v[1:], rng)
	space.mutate(v[:1], v[1:2], v[2:4], v[4:], []float64{0.3, 0.3}, rng)
	if want := v[1].at[9] + 0.3*(v[2].at[9]-v[4].at[9]+v[3].at[9]-v[5].at[9]); math.Abs(v[0].at[9]-want) > 1e-12 {
		t.Errorf("the mutant has %v, want %v", v[0].at[9], want)
	}
	for _, rate := range []float64{0, 0.2, 0.5, 0.95, 1} {
		var taken [n]int
		for range 3000 {
			space.Cross(v[:1], v[1:2], v[2:3], []float64{rate}, rng)
			for j, at := range v[0].at {
				if at == v[2].at[j] {
					taken[j]++
				}
			}
		}
		for _, count := range taken {
			checkShare(t, "from the mutant", count, 3000, rate+(1-rate)/n)
		}
	}
	x, speed := []float64{1, 1}, []float64{1, -9}
	pull{0.5, 0.25, 0.125}.fly(x, speed, []float64{3, 1}, []float64{5, 1}, 2)
	if !slices.Equal(speed, []float64{1.5, -2}) || !slices.Equal(x, []float64{2.5, -1}) {
		t.Errorf("velocity %v, position %v", speed, x)
	}
}
