package algebra

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

var generatingSets = map[string]Generators{"adjacent": AdjacentSwaps, "exchange": Exchanges, "insertion": Insertions}

// neighbours returns what one generator can make of x, each once.
func neighbours(set Generators, x Permutation) (all []Permutation) {
	for i := range x {
		for j := range x {
			z := slices.Clone(x)
			switch {
			case set == Insertions && j != i && j != i-1:
				z = slices.Insert(slices.Delete(z, i, i+1), j, x[i])
			case set == Exchanges && j > i, set == AdjacentSwaps && j == i+1:
				z[i], z[j] = z[j], z[i]
			default:
				continue
			}
			all = append(all, z)
		}
	}
	return all
}

// cayleyGraph is the result of a breadth-first search from the identity.
type cayleyGraph struct {
	set      Generators
	vertices []Permutation
	depth    map[string]int
	paths    map[string]float64 // how many are shortest
}

func key(x Permutation) string {
	text := make([]byte, len(x))
	for i, item := range x {
		text[i] = '0' + byte(item)
	}
	return string(text)
}

func breadthFirst(set Generators, n int) cayleyGraph {
	e := Identity(n)
	c := cayleyGraph{set, []Permutation{e}, map[string]int{key(e): 0}, map[string]float64{key(e): 1}}
	for i := 0; i < len(c.vertices); i++ {
		x := key(c.vertices[i])
		for _, z := range neighbours(set, c.vertices[i]) {
			if _, seen := c.depth[key(z)]; !seen {
				c.vertices, c.depth[key(z)] = append(c.vertices, z), c.depth[x]+1
			}
			if c.depth[key(z)] == c.depth[x]+1 {
				c.paths[key(z)] += c.paths[x]
			}
		}
	}
	return c
}

// between returns x⁻¹ ∘ y.
func between(x, y Permutation) string {
	z := make(Permutation, len(x))
	for i, item := range y {
		z[i] = uint16(slices.Index(x, item))
	}
	return key(z)
}

func (c cayleyGraph) precedes(x, y Permutation) bool {
	return c.depth[key(x)]+c.depth[between(x, y)] == c.depth[key(y)]
}

func (c cayleyGraph) isDeadEnd(x Permutation) bool {
	return !slices.ContainsFunc(neighbours(c.set, x), func(z Permutation) bool { return c.depth[key(z)] > c.depth[key(x)] })
}

// products returns every z that may be a ⊙ x, if its weight is to be k.
func (c cayleyGraph) products(x Permutation, k int) map[string]bool {
	all, weight := map[string]bool{}, c.depth[key(x)]
	for _, z := range c.vertices {
		depth := c.depth[key(z)]
		if k <= weight && depth == k && c.precedes(z, x) ||
			k > weight && depth <= k && c.precedes(x, z) && (depth == k || c.isDeadEnd(z)) {
			all[key(z)] = true
		}
	}
	return all
}

func TestWeightsAreDepthsOfABreadthFirstSearch(t *testing.T) {
	for name, set := range generatingSets {
		for n := 1; n <= 7; n++ {
			c, g := breadthFirst(set, n), &Permutations{N: n, Generators: set}
			for _, x := range c.vertices {
				if got, want := g.Weight(x), c.depth[key(x)]; got != want {
					t.Fatalf("%s: |%v| = %d, want %d", name, x, got, want)
				}
			}
		}
	}
}

// For every x and every weight, ⊙ gives all that C1 to C3 allow, and nothing else.
func TestScalingGivesThePointsOfShortestPaths(t *testing.T) {
	const batch, mostBatches = 32, 1000
	for name, set := range generatingSets {
		for n := 2; n <= 5; n++ {
			c, m, rng := breadthFirst(set, n), model[Permutation]{Group: &Permutations{N: n, Generators: set}}, NewRand(1)
			diameter := c.depth[key(c.vertices[len(c.vertices)-1])]
			for _, x := range c.vertices[1:] {
				for k := range diameter + 2 {
					allowed, seen := c.products(x, min(k, diameter)), map[string]bool{}
					a := slices.Repeat([]float64{float64(k) / float64(c.depth[key(x)])}, batch)
					for i := 0; i < mostBatches && len(seen) < len(allowed); i++ {
						for _, z := range m.times(a, slices.Repeat([]Permutation{x}, batch), rng) {
							if seen[key(z)] = true; !allowed[key(z)] {
								t.Fatalf("%s: %g ⊙ %v = %v, which is not among %v", name, a[0], x, z, allowed)
							}
						}
					}
					if len(seen) == 0 || len(seen) < len(allowed) {
						t.Fatalf("%s: %g ⊙ %v gives only %v of %v", name, a[0], x, seen, allowed)
					}
				}
			}
		}
	}
}

func TestDecompositionsIntoExchangesAreUniform(t *testing.T) {
	c, g := breadthFirst(Exchanges, 6), &Permutations{N: 6, Generators: Exchanges}
	for _, x := range []Permutation{{2, 0, 5, 1, 3, 4}, {3, 4, 0, 5, 1, 2}, {1, 2, 0, 4, 5, 3}} {
		weight := c.depth[key(x)]
		for k := 1; k < weight; k++ {
			l := law{}
			for _, z := range c.vertices {
				if c.depth[key(z)] == k && c.precedes(z, x) {
					l[fmt.Sprint(z)] = c.paths[key(z)] * c.paths[between(z, x)] / c.paths[key(x)]
				}
			}
			l.fits(t, fmt.Sprint(k, " exchanges of ", x), tally(outcomes(g, float64(k)/float64(weight), x)))
		}
	}
}

func exchangeWeight(x Permutation) (weight int) {
	x = slices.Clone(x)
	for i := range x {
		if j := slices.Index(x, uint16(i)); j != i {
			x[i], x[j], weight = x[j], x[i], weight+1
		}
	}
	return weight
}

func insertionWeight(x Permutation) int {
	longest := make([]int, len(x))
	for i := range x {
		for j := range i {
			if x[j] < x[i] {
				longest[i] = max(longest[i], longest[j]+1)
			}
		}
	}
	return len(x) - 1 - slices.Max(longest)
}

func TestOtherGeneratorsOnLongPermutations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.OneOf(rapid.IntRange(1, 140), rapid.SampledFrom([]int{63, 64, 65, 128})).Draw(t, "n")
		exchanges := model[Permutation]{&Permutations{N: n, Generators: Exchanges}, n - 1, false, exchangeWeight, isPermutation}
		laws(t, exchanges)
		conditions(t, exchanges)

		m := model[Permutation]{&Permutations{N: n, Generators: Insertions}, n - 1, false, insertionWeight, isPermutation}
		laws(t, m)
		rng := NewRand(rapid.Uint64().Draw(t, "seed"))
		a := []float64{rng.Float64(), 1 + rng.Float64()}
		x := m.times([]float64{1, rng.Float64()}, m.random(2, rng), rng)
		z := m.times(a, x, rng)
		if m.weight(z[0]) != ScaledWeight(a[0], m.weight(x[0]), n-1) || !isPermutation(z[0]) || !m.precedes(z[0], x[0]) {
			t.Fatalf("%g ⊙ %v = %v", a[0], x[0], z[0])
		}
		if m.weight(z[1]) > ScaledWeight(a[1], m.weight(x[1]), n-1) || !isPermutation(z[1]) || !m.precedes(x[1], z[1]) {
			t.Fatalf("%g ⊙ %v = %v", a[1], x[1], z[1])
		}
	})
}
