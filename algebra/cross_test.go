package algebra

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

// children crosses one pair many times. A second rate is mixed in between, to
// check that neighbours' rates do not leak.
func children[E any](g Group[E], parent, mutant E, rate float64) map[string]int {
	const draws = 9000
	z := g.New(draws)
	g.Cross(z, slices.Repeat([]E{parent}, draws), slices.Repeat([]E{mutant}, draws),
		slices.Repeat([]float64{rate, rate, 0.9}, draws/3), NewRand(1))
	var wanted []E
	for three := range slices.Chunk(z, 3) {
		wanted = append(wanted, three[:2]...)
	}
	return tally(wanted)
}

func chanceOf(subset uint, size int, rate float64) float64 {
	return math.Pow(rate, float64(bits.OnesCount(subset))) * math.Pow(1-rate, float64(size-bits.OnesCount(subset)))
}

func TestBinomialCrossoverFollowsTheExactLaw(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		for n, places := range map[int][]int{4: {0, 1, 2, 3}, 70: {3, 63, 64, 69}} {
			g := &BitStrings{N: n}
			parent := model[BitString]{Group: g}.random(1, NewRand(2))[0]
			mutant := slices.Clone(parent)
			for _, place := range places {
				mutant.Flip(place)
			}
			for _, rate := range []float64{0, 0.3, 1} {
				subsetLaw(parent, places, func(subset uint) float64 {
					p := float64(n-len(places)) * chanceOf(subset, len(places), rate)
					for forced := range places {
						if subset>>forced&1 == 1 {
							p += chanceOf(subset&^(1<<forced), len(places)-1, rate)
						}
					}
					return p / float64(n)
				}).fits(t, fmt.Sprint(n, " bits at rate ", rate), children(g, parent, mutant, rate))
			}
		}
	})
}

// crossed is the child in which the items of a set are marked.
func crossed(crossover Crossover, parent, mutant Permutation, set uint) Permutation {
	marked := func(item uint16) bool { return set>>item&1 == 1 }
	frame, order, fixed := mutant, parent, marked
	if crossover == Reorder {
		frame, order, fixed = parent, mutant, func(item uint16) bool { return !marked(item) }
	}
	child, rest := slices.Clone(frame), slices.DeleteFunc(slices.Clone(order), fixed)
	for i, item := range child {
		if !fixed(item) {
			child[i], rest = rest[0], rest[1:]
		}
	}
	return child
}

func TestPermutationCrossoversFollowTheExactLaw(t *testing.T) {
	parent, mutant := Permutation{2, 0, 4, 1, 3}, Permutation{3, 4, 1, 0, 2}
	kerneltest.EachPath(t, func(t *testing.T) {
		for _, n := range []int{5, 19, 128} {
			for _, crossover := range []Crossover{OBX, Reorder} {
				for _, rate := range []float64{0, 0.3, 1} {
					widened := func(x Permutation) Permutation { whole, _ := embedded(x, n); return whole }
					l := law{}
					for set := range uint(1) << len(parent) {
						if p := chanceOf(set, len(parent), rate); p > 0 {
							l[fmt.Sprint(widened(crossed(crossover, parent, mutant, set)))] += p
						}
					}
					g := &Permutations{N: n, Crossover: crossover}
					l.fits(t, fmt.Sprint(n, " items, crossover ", crossover, ", rate ", rate), children(g, widened(parent), widened(mutant), rate))
				}
			}
		}
	})
}
