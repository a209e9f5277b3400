package aea

import (
	"reflect"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/algebra"
)

func TestInversesFollowTheIndividuals(t *testing.T) {
	g, rng := &algebra.Permutations{N: 20}, algebra.NewRand(1)
	v, x, sum, cost := &algebraicVariation[algebra.Permutation]{Group: g}, g.New(5), g.New(5), make([]float64, 5)
	check := func(when string, redrawn bool) {
		if g.Add(sum, v.subtrahends(x, cost, redrawn), x); !reflect.DeepEqual(sum, g.New(5)) {
			t.Errorf("%s, x⁻¹ ⊕ x = %v", when, sum)
		}
	}
	g.Random(x, rng)
	check("at the start", true)
	g.Random(x[2:4], rng)
	copy(cost[2:], slices.Repeat([]float64{-1}, 2))
	check("after two have improved", false)
	g.Random(x, rng)
	check("after a restart to the same costs", true)
}
