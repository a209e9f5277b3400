package aea

import (
	"context"
	"math"

	"github.com/aeatune/aeatune/algebra"
)

// BPSO is binary particle swarm optimisation: a bit becomes 1 with probability
// S(v), where S is the sigmoid. Velocities are clamped to ±6, or to ±ln(n−1)
// when the run is Adaptive.
func BPSO(ctx context.Context, p Problem[algebra.BitString], pso PSO, s Settings) (Result[algebra.BitString], error) {
	g, fastest := &algebra.BitStrings{N: p.Size()}, 6.0
	if s.Adaptive {
		fastest = math.Log(float64(max(g.N-1, 2)))
	}
	return minimise(ctx, p, direct(g, p), newSwarm(pso, newBinaryMotion(g.N, fastest)), s)
}

// sigmoidSteps is the resolution of the sigmoid's table, per unit of velocity.
// Probabilities are then right to 0.2% of their value.
const sigmoidSteps = 256

type binaryMotion struct {
	velocities
	chances []chance // of a 1, for velocities from −fastest up
}

func newBinaryMotion(n int, fastest float64) *binaryMotion {
	steps := math.Round(fastest * sigmoidSteps)
	m := &binaryMotion{velocities{dimension: n, fastest: steps / sigmoidSteps}, nil}
	for step := -steps; step <= steps; step++ {
		m.chances = append(m.chances, sigmoid(step/sigmoidSteps))
	}
	return m
}

func (m *binaryMotion) move(x, best, leader []algebra.BitString, pulls []pull, rng *algebra.Rand) {
	for i, p := range pulls {
		// The pulls on a bit, by its values in x, best and leader.
		var force [8]float64
		for bits := range force {
			at := bits & 1
			force[bits] = p.velocity(0, float64(bits>>1&1-at), float64(bits>>2-at))
		}
		for w, v := 0, m.v[i]; w < len(x[i]); w++ {
			x[i][w] = m.moveWord(v[64*w:min(64*w+64, len(v))], x[i][w], best[i][w], leader[i][w], p.inertia, &force, rng)
		}
	}
}

func (m *binaryMotion) moveWord(v []float64, x, best, leader uint64, inertia float64, force *[8]float64, rng *algebra.Rand) (moved uint64) {
	random, fastest, chances := *rng, m.fastest, m.chances
	middle := float64(len(chances)) / 2
	for j, old := range v {
		speed := limit(float64(inertia*old)+force[x&1|best&1<<1|leader&1<<2], fastest)
		v[j] = speed
		x, best, leader = x>>1, best>>1, leader>>1
		// The difference is negative, so has its top bit set, with the chance.
		moved = moved>>1 | (random.Uint64()>>32-uint64(chances[int(speed*sigmoidSteps+middle)]))&(1<<63)
	}
	*rng = random
	return moved >> (64 - len(v))
}
