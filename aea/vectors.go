package aea

import (
	"math/bits"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// vector is a point of a real space, with the solution that it decoded to when
// it was last evaluated.
type vector[E any] struct {
	at       []float64
	solution E
}

// decoder sets x.solution from x.at. The vector near has been decoded, and x
// may resemble it; it is nil if there is none.
type decoder[E any] func(x, near *vector[E])

// vectors is the real space in which DE and PSO were first defined.
type vectors[E any] struct {
	dimension int
	solutions store[E]
	z, x      [1]E
}

func (s *vectors[E]) coding(p Problem[E], decode decoder[E]) coding[*vector[E], E] {
	var solutions, nearSolutions []E
	evaluate := problems.NewEvaluator(p)
	return coding[*vector[E], E]{
		individuals: s, solutions: s.solutions,
		decoded: func(x *vector[E]) E { return x.solution },
		evaluate: func(costs []float64, x, near []*vector[E], nearCosts []float64) {
			solutions, nearSolutions = solutions[:0], nearSolutions[:0]
			for i := range x {
				if near == nil {
					decode(x[i], nil)
				} else {
					decode(x[i], near[i])
					nearSolutions = append(nearSolutions, near[i].solution)
				}
				solutions = append(solutions, x[i].solution)
			}
			if near == nil {
				evaluate(costs, solutions, nil, nil)
			} else {
				evaluate(costs, solutions, nearSolutions, nearCosts)
			}
		},
	}
}

func (s *vectors[E]) New(count int) []*vector[E] {
	all, points := make([]*vector[E], count), table(count, s.dimension)
	for i, solution := range s.solutions.New(count) {
		all[i] = &vector[E]{points[i], solution}
	}
	return all
}

func (s *vectors[E]) Copy(z, x []*vector[E]) {
	for i := range z {
		copy(z[i].at, x[i].at)
		s.z[0], s.x[0] = z[i].solution, x[i].solution
		s.solutions.Copy(s.z[:], s.x[:])
	}
}

func (s *vectors[E]) Random(z []*vector[E], rng *algebra.Rand) {
	for _, x := range z {
		fillUniform(x.at, rng)
	}
}

func (s *vectors[E]) mutate(mutant, base, plus, minus []*vector[E], f []float64, _ *algebra.Rand) {
	k := len(mutant)
	for i, y := range mutant {
		addScaled(y.at, base[i].at, f[i], plus[i].at, minus[i].at)
		if len(plus) > k {
			addScaled(y.at, y.at, f[k+i], plus[k+i].at, minus[k+i].at)
		}
	}
}

// addScaled sets y = base + f·(plus − minus).
func addScaled(y, base []float64, f float64, plus, minus []float64) {
	base, plus, minus = base[:len(y)], plus[:len(y)], minus[:len(y)]
	for j := range y {
		y[j] = base[j] + float64(f*(plus[j]-minus[j]))
	}
}

// Cross is binomial crossover: one random coordinate always comes from the
// mutant. It copies the side that gives more, then mends it from the other.
func (s *vectors[E]) Cross(z, parent, mutant []*vector[E], rate []float64, rng *algebra.Rand) {
	for i, child := range z {
		most, rest, share := parent[i].at, mutant[i].at, rate[i]
		if share > 0.5 {
			most, rest, share = rest, most, max(1-share, 0)
		}
		copy(child.at, most)
		for from := 0; from < len(rest); from += 64 {
			mask := chance(share*0x1p32).choose(^uint64(0)>>max(from+64-len(rest), 0), rng)
			for ; mask != 0; mask &= mask - 1 {
				j := from + bits.TrailingZeros64(mask)
				child.at[j] = rest[j]
			}
		}
		forced := rng.IntN(len(rest))
		child.at[forced] = mutant[i].at[forced]
	}
}

// velocities are real, and start uniform in [−1, 1].
type velocities struct {
	dimension int
	fastest   float64
	v         [][]float64
}

func (m *velocities) launch(size int, rng *algebra.Rand) {
	m.v = table(size, m.dimension)
	for i := range m.v {
		m.relaunch(i, rng)
	}
}

func (m *velocities) relaunch(i int, rng *algebra.Rand) { fillUniform(m.v[i], rng) }

// realMotion moves vectors, with velocities clamped to ±2.
type realMotion[E any] struct{ velocities }

func (s *vectors[E]) motion() *realMotion[E] {
	return &realMotion[E]{velocities{dimension: s.dimension, fastest: 2}}
}

func (m *realMotion[E]) move(x, best, leader []*vector[E], pulls []pull, _ *algebra.Rand) {
	for i, p := range pulls {
		p.fly(x[i].at, m.v[i], best[i].at, leader[i].at, m.fastest)
	}
}

func (p pull) fly(x, v, best, leader []float64, fastest float64) {
	v, best, leader = v[:len(x)], best[:len(x)], leader[:len(x)]
	for j, at := range x {
		speed := limit(p.velocity(v[j], best[j]-at, leader[j]-at), fastest)
		v[j], x[j] = speed, at+speed
	}
}

func fillUniform(x []float64, rng *algebra.Rand) {
	for j := range x {
		x[j] = between(-1, 1, rng)
	}
}

// table returns rows that lie side by side in memory.
func table(rows, columns int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*columns), columns))
}
