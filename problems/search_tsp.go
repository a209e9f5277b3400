package problems

import (
	"slices"

	"github.com/aeatune/aeatune/algebra"
)

// Construct is the nearest-neighbour heuristic, from a random city.
func (t *TSP) Construct(x algebra.Permutation, rng *algebra.Rand, pay Meter) {
	(&algebra.Permutations{N: t.cities}).Random([]algebra.Permutation{x}, rng)
	for placed := 1; placed < len(x) && pay(float64(len(x)-placed)/float64(len(x))); placed++ {
		from, closest := x[placed-1], placed
		least := t.distance(from, x[closest])
		for at := placed + 1; at < len(x); at++ {
			if distance := t.distance(from, x[at]); distance < least {
				closest, least = at, distance
			}
		}
		x[placed], x[closest] = x[closest], x[placed]
	}
}

// tourSearch looks for an improving chain from each city that waits, and wakes
// the cities whose edges a chain has changed.
type tourSearch struct {
	chain
	waiting []uint16
	waits   []bool // by city
}

// NewLocalSearch returns a search in the manner of Lin and Kernighan (1973). It
// chains moves towards each city's nearest neighbours: transpositions of two
// adjacent stretches and, if distances are symmetric, reversals of one. The tour
// that it returns starts at city 0, so that equal tours are equal permutations.
func (t *TSP) NewLocalSearch() LocalSearch[algebra.Permutation] {
	s := &tourSearch{chain: newChain(t), waiting: make([]uint16, 0, t.cities), waits: make([]bool, t.cities)}
	return s.improve
}

func (s *tourSearch) improve(x algebra.Permutation, cost float64, pay Meter) float64 {
	s.set(x)
	s.waiting = s.waiting[:0]
	clear(s.waits)
	s.wake(x...)
	for len(s.waiting) > 0 {
		city := s.waiting[len(s.waiting)-1]
		s.waiting, s.waits[city] = s.waiting[:len(s.waiting)-1], false
		gain := s.from(city)
		if gain == 0 && s.problem.symmetric {
			s.direction = -s.direction
			gain = s.from(city)
		}
		work := float64(s.read) / float64(len(x))
		if s.read = 0; !pay(work) {
			s.undo(0)
			break
		}
		cost -= float64(gain)
		for _, l := range s.links {
			s.wake(s.start, l.end, l.joined, l.freed, l.second, l.newEnd)
		}
	}
	if s.write(x); s.problem.symmetric && len(x) > 2 && x[1] > x[len(x)-1] {
		slices.Reverse(x[1:])
	}
	return cost
}

func (s *tourSearch) wake(cities ...uint16) {
	for _, city := range cities {
		if !s.waits[city] {
			s.waiting, s.waits[city] = append(s.waiting, city), true
		}
	}
}
