package builtin

import (
	"context"
	"math"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
	"github.com/aeatune/aeatune/problems/catalog"
)

// reference puts the costs of all instances on one scale.
type reference struct{ cost, unit float64 }

func (r reference) deviation(cost float64) float64 { return 100 * (cost - r.cost) / r.unit }

// reference is the instance's best known value or, failing that, the result of
// a short run of ADE with a fixed seed.
func (s Spec) reference(name string, instance problems.Instance) reference {
	best, known := catalog.BestKnown{}.Value(name, instance)
	var cost *float64
	if known {
		cost = new(s.flip(best))
	}
	n := instance.Size()
	if landscape, ok := instance.(*problems.Landscape); ok {
		return newReference(&algebra.BitStrings{N: n}, landscape, cost, referenceEvaluations)
	}
	// An evaluation of a large matrix takes milliseconds.
	evaluations := min(referenceEvaluations, max(4e9/int64(n*n), 100))
	return newReference(&algebra.Permutations{N: n}, instance.(aea.Problem[algebra.Permutation]), cost, evaluations)
}

const referenceEvaluations = 20_000

func newReference[E any](g algebra.Group[E], p aea.Problem[E], known *float64, evaluations int64) reference {
	if known == nil {
		enhanced := aea.Enhanced()
		enhanced.RestartAfter, enhanced.Patience = 20, 0
		settings := aea.Settings{Population: 10, Evaluations: evaluations, Enhancements: enhanced}
		known = new(must(aea.ADE(context.Background(), g, p, aea.DE{}, settings)).Cost)
	}
	// A percentage of a reference near zero would drown all other instances, so
	// the unit is at least the distance from it to random solutions.
	random, gap := g.New(16), 0.0
	g.Random(random, algebra.NewRand(0))
	for _, x := range random {
		gap += (p.Cost(x) - *known) / float64(len(random))
	}
	if unit := max(math.Abs(*known), gap); unit > 0 {
		return reference{*known, unit}
	}
	return reference{*known, 1}
}
