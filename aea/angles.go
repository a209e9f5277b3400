package aea

import (
	"context"
	"math"

	"github.com/aeatune/aeatune/algebra"
)

// AMDE is differential evolution with angle modulation: it moves four numbers
// a, b, c and d, and bit t is 1 if sin(2π(t−a)·b·cos(2π(t−a)·c)) + d > 0.
func AMDE(ctx context.Context, p Problem[algebra.BitString], de DE, s Settings) (Result[algebra.BitString], error) {
	space, c := angleModulation(p)
	return minimise(ctx, p, c, newEvolution(de, space), s)
}

// AMPSO is particle swarm optimisation with the angle modulation of [AMDE].
func AMPSO(ctx context.Context, p Problem[algebra.BitString], pso PSO, s Settings) (Result[algebra.BitString], error) {
	space, c := angleModulation(p)
	return minimise(ctx, p, c, newSwarm(pso, space.motion()), s)
}

type angles = vector[algebra.BitString]

func angleModulation(p Problem[algebra.BitString]) (*vectors[algebra.BitString], coding[*angles, algebra.BitString]) {
	n := p.Size()
	space := &vectors[algebra.BitString]{dimension: 4, solutions: &algebra.BitStrings{N: n}}
	return space, space.coding(p, func(x, near *angles) {
		if near != nil && [4]float64(x.at) == [4]float64(near.at) {
			copy(x.solution, near.solution)
			return
		}
		modulate(x.solution, n, x.at[0], x.at[1], x.at[2], x.at[3])
	})
}

// modulate needs no sine for each bit. The inner cosines follow from a
// recurrence, and sin(2πu) > −d says that u is within a fixed distance of a
// crest, which is a whole number plus a quarter.
func modulate(x algebra.BitString, n int, a, b, c, d float64) {
	clear(x)
	if !(d > -1) {
		return
	}
	reach := math.Acos(-min(d, 1)) / (2 * math.Pi)
	turn := func(u float64) float64 { return math.Cos(2 * math.Pi * (u - math.Floor(u))) }
	cosine, before, twice := turn(float64(-a*c)), turn(float64((-1-a)*c)), 2*turn(c)
	shifted := -a
	for w := range x {
		var word uint64
		count := min(n-64*w, 64)
		for range count {
			u := float64(shifted*b*cosine) - 0.25
			off := u - nearestWhole(u)
			// The top bit is the sign, set when the crest is within reach.
			word = word>>1 | math.Float64bits(float64(off*off)-float64(reach*reach))&(1<<63)
			cosine, before, shifted = float64(twice*cosine)-before, cosine, shifted+1
		}
		x[w] = word >> (64 - count)
	}
}

// nearestWhole rounds a number below 2⁵¹ in size, with no branch or call.
func nearestWhole(u float64) float64 {
	const noFractions = 3 << 51
	return float64(u+noFractions) - noFractions
}
