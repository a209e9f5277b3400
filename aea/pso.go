package aea

import (
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel"
)

// PSO holds the parameters of particle swarm optimisation.
type PSO struct {
	W        float64 // inertia
	C1, C2   float64 // the pull of a particle's own best, and of its leader's
	Topology Topology
}

// Topology says whose personal best leads a particle.
type Topology int

// The topologies.
const (
	Ring   Topology = iota // the best of the particle and its two neighbours
	Global                 // the best of the swarm
)

// pull holds the scalars of one particle's step: w, c1·r1 and c2·r2.
type pull struct{ inertia, cognitive, social float64 }

// velocity is the velocity update on real numbers.
func (p pull) velocity(v, toBest, toLeader float64) float64 {
	return float64(p.inertia*v) + float64(p.cognitive*toBest) + float64(p.social*toLeader)
}

// limit clamps a velocity to ±most. It also keeps one that dies away from
// becoming subnormal, which some processors are very slow at.
func limit(v, most float64) float64 {
	const tiny = 1e-200
	switch {
	case v > most:
		return most
	case v < -most:
		return -most
	}
	return v + tiny
}

// motion keeps the velocities of particles whose positions are of type G.
type motion[G any] interface {
	// launch gives random velocities to a swarm.
	launch(size int, rng *algebra.Rand)
	// relaunch gives one particle a random velocity.
	relaunch(i int, rng *algebra.Rand)
	// move updates the velocity and then the position of each x.
	move(x, best, leader []G, pulls []pull, rng *algebra.Rand)
}

// swarm is particle swarm optimisation with synchronous generations.
type swarm[G any] struct {
	PSO
	motion motion[G]
	*population[G]

	leaders []int     // of each particle
	leader  []G       // their views of best
	ledAt   []float64 // the best costs by which they were chosen
	pulls   []pull
	own     []coefficients // of each particle, if they adapt
}

func newSwarm[G any](pso PSO, m motion[G]) *swarm[G] { return &swarm[G]{PSO: pso, motion: m} }

func (s *swarm[G]) check() (int, error) {
	if s.Topology != Ring && s.Topology != Global {
		return 0, fmt.Errorf("aea: there is no topology %d", s.Topology)
	}
	return 1, checkScalars("W, C1 and C2", s.W, s.C1, s.C2)
}

func (s *swarm[G]) start(p *population[G], adaptive bool) method {
	size := len(p.x)
	p.best, p.bestCost = p.New(size), slices.Clone(p.cost)
	p.Copy(p.best, p.x)
	s.population, s.leaders, s.leader, s.pulls = p, make([]int, size), make([]G, size), make([]pull, size)
	s.motion.launch(size, p.rng)
	if adaptive {
		s.own = randomCoefficients(size, p.rng)
	}
	return s
}

func (s *swarm[G]) generation(k int) {
	s.chooseLeaders()
	s.choosePulls(k)
	s.motion.move(s.x[:k], s.best[:k], s.leader[:k], s.pulls[:k], s.rng)
	s.evaluate(s.cost[:k], s.x[:k], s.best[:k], s.bestCost[:k])
	for i := nextLower(s.cost[:k], s.bestCost, 0); i < k; i = nextLower(s.cost[:k], s.bestCost, i+1) {
		s.remember(i)
		if s.own != nil {
			s.own[i].best = s.own[i].now
		}
	}
}

// chooseLeaders is seldom needed once a swarm has converged, as no best then changes.
func (s *swarm[G]) chooseLeaders() {
	if kernel.Equal(s.ledAt, s.bestCost) {
		return
	}
	s.ledAt = append(s.ledAt[:0], s.bestCost...)
	leader := 0
	if s.Topology == Global {
		leader = cheapest(s.bestCost)
	}
	for i := range s.leaders {
		if s.Topology == Ring {
			leader = ringLeader(i, s.bestCost)
		}
		s.leaders[i], s.leader[i] = leader, s.best[leader]
	}
}

func (s *swarm[G]) choosePulls(k int) {
	w, c1, c2, pulls, rng := s.W, s.C1, s.C2, s.pulls[:k], s.rng
	for i := range pulls {
		if s.own != nil {
			w, c1, c2 = s.own[i].move(&s.own[s.leaders[i]], rng)
		}
		pulls[i] = pull{w, c1 * rng.Float64(), c2 * rng.Float64()}
	}
}

// ringLeader returns the cheapest of i and its two neighbours.
func ringLeader(i int, cost []float64) int {
	leader, left, right := i, i-1, i+1
	if left < 0 {
		left = len(cost) - 1
	}
	if right == len(cost) {
		right = 0
	}
	if cost[left] < cost[leader] {
		leader = left
	}
	if cost[right] < cost[leader] {
		leader = right
	}
	return leader
}

func (s *swarm[G]) restarted(leader int) { s.motion.relaunch(leader, s.rng) }

// coefficients are a particle's own w, c1 and c2, as three more coordinates.
type coefficients struct{ now, velocity, best [3]float64 }

var largestCoefficients = [3]float64{1, 2, 2}

func randomCoefficients(size int, rng *algebra.Rand) []coefficients {
	all := make([]coefficients, size)
	for i := range all {
		for j, largest := range largestCoefficients {
			all[i].now[j] = largest * rng.Float64()
		}
		all[i].best = all[i].now
	}
	return all
}

// move takes one step towards the coefficients that found the particle's own
// best and its leader's.
func (c *coefficients) move(leader *coefficients, rng *algebra.Rand) (w, c1, c2 float64) {
	p := pull{c.now[0], c.now[1] * rng.Float64(), c.now[2] * rng.Float64()}
	for j, largest := range largestCoefficients {
		c.velocity[j] = limit(p.velocity(c.velocity[j], c.best[j]-c.now[j], leader.best[j]-c.now[j]), largest)
		c.now[j] = min(max(c.now[j]+c.velocity[j], 0), largest)
	}
	return c.now[0], c.now[1], c.now[2]
}
