package aea

import (
	"slices"
	"testing"

	"github.com/aeatune/aeatune/algebra"
)

// indices is a population in which each individual is its own index.
type indices struct{}

func (indices) New(count int) []int         { return make([]int, count) }
func (indices) Copy(z, x []int)             { copy(z, x) }
func (indices) Random([]int, *algebra.Rand) {}

func (indices) mutate(_, _, _, _ []int, _ []float64, _ *algebra.Rand) {}
func (indices) Cross(_, _, _ []int, _ []float64, _ *algebra.Rand)     {}

func (indices) launch(int, *algebra.Rand)                     {}
func (indices) relaunch(int, *algebra.Rand)                   {}
func (indices) move(_, _, _ []int, _ []pull, _ *algebra.Rand) {}

// sixIndices gives every new point the same cost.
func sixIndices(newCost *float64) *population[int] {
	x, cost := []int{0, 1, 2, 3, 4, 5}, []float64{4, 5, 1, 6, 7, 3}
	evaluate := func(costs []float64, _, _ []int, _ []float64) {
		for i := range costs {
			costs[i] = *newCost
		}
	}
	return &population[int]{indices{}, evaluate, algebra.NewRand(1), x, x, cost, cost}
}

func TestOperandsOfEachMutation(t *testing.T) {
	for mutation := Rand1; mutation <= CurrentToBest1; mutation++ {
		d := newEvolution(DE{Mutation: mutation}, indices{})
		d.start(sixIndices(nil), false)
		for round := range 300 {
			d.chooseOperands(5)
			i := round % 5
			distinct, fixed := []int{i, d.plus[i], d.minus[i]}, true
			switch mutation {
			case Rand1:
				distinct = append(distinct, d.base[i])
			case Rand2:
				distinct = append(distinct, d.base[i], d.plus[5+i], d.minus[5+i])
			case Best1:
				fixed = d.base[i] == 2
			case CurrentToBest1:
				distinct, fixed = []int{i, d.plus[5+i], d.minus[5+i]}, d.base[i] == i && d.plus[i] == 2 && d.minus[i] == i
			}
			if slices.Sort(distinct); !fixed || len(slices.Compact(distinct)) != len(distinct) {
				t.Fatalf("mutation %d of %d: base %v, plus %v, minus %v", mutation, i, d.base, d.plus, d.minus)
			}
		}
	}
}

func TestControlsSurviveOnlyWithABetterTrial(t *testing.T) {
	newCost, redrawn := 7.0, 0
	d := newEvolution(DE{}, indices{})
	d.start(sixIndices(&newCost), true)
	for range 2000 {
		d.generation(6)
		if d.f[4] != 0.5 {
			redrawn++
		}
		if d.own[4] != jdeStart || d.f[4] < 0.1 {
			t.Fatalf("an equal trial with F = %v leaves %v", d.f[4], d.own[4])
		}
	}
	checkShare(t, "redrawn", redrawn, 2000, 0.1)
	for range 200 {
		newCost--
		d.generation(6)
	}
	if kept := d.own[4]; kept.f == 0.5 || kept.cr == 0.9 {
		t.Errorf("better trials leave %v", kept)
	}
}

func TestLeadersAndCoefficients(t *testing.T) {
	for topology, want := range map[Topology][]int{Ring: {5, 2, 2, 2, 5, 5}, Global: {2, 2, 2, 2, 2, 2}} {
		s := newSwarm(PSO{Topology: topology}, indices{})
		s.start(sixIndices(new(9.0)), true)
		first := slices.Clone(s.own)
		for range 100 {
			s.generation(6)
			if c := s.own[1].now; slices.Min(c[:]) < 0 || c[0] > 1 || slices.Max(c[:]) > 2 || c[0] != s.pulls[1].inertia {
				t.Fatalf("coefficients %v, pull %v", c, s.pulls[1])
			}
		}
		if !slices.Equal(s.leader, want) || s.own[1].now == first[1].now || s.own[1].best != first[1].best {
			t.Errorf("leaders %v, coefficients %v from %v", s.leader, s.own[1], first[1])
		}
	}
}
