package search

import (
	"math/rand/v2"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
)

// begin returns the default, then the user's settings, all in the first round.
func (s *Search) begin() (Trial, bool) {
	if len(s.byDefault.runs) == 0 {
		return s.trial(s.byDefault.config, 0, toBegin), true
	}
	if len(s.runs) <= len(s.setup.Starts) {
		for _, start := range s.setup.Starts {
			if len(s.lookUp(start).runs) == 0 {
				return s.trial(start, 0, toBegin), true
			}
		}
	}
	return Trial{}, false
}

// challenge returns a configuration for the current round, or for the next if
// this one has seen all that can be found.
func (s *Search) challenge(o *outlook, budget int) (Trial, bool) {
	rng := seeds.Rand(s.setup.Seed, "proposal", len(s.runs))
	at := s.current()
	for range 2 {
		config, purpose := s.invent(o, at, budget, rng)
		if config, ok := s.newTo(at, config, o, rng); ok {
			trial := s.trial(config, at, purpose)
			trial.Cap = s.cap(trial.Instance, slack)
			return trial, true
		}
		at = s.after(at)
	}
	return Trial{}, false
}

// newTo returns config if it has not run in that round, and otherwise a good
// configuration, near it if possible, that has not.
func (s *Search) newTo(at round, config spaces.Config, o *outlook, rng *rand.Rand) (spaces.Config, bool) {
	isNew := func(config spaces.Config) bool { return s.lookUp(config).in(at) == nil }
	if isNew(config) {
		return config, true
	}
	offers := s.few
	if offers == nil {
		offers = s.around(config, rng)
	}
	c := s.onDraw(o, o.boldness(), rng)
	var best place
	for _, i := range rng.Perm(len(offers)) {
		if isNew(offers[i]) {
			if p := c.at(offers[i]); best.x == nil || p.score < best.score {
				best = p
			}
		}
	}
	return best.config, best.x != nil
}

// around returns the steps of short walks from config, and some random configurations.
func (s *Search) around(config spaces.Config, rng *rand.Rand) (offers []spaces.Config) {
	x := s.space.Encode(config)
	for range 8 {
		for at, steps := config, 0; steps < 3; steps++ {
			next, ok := s.space.Neighbour(at, rng)
			if !ok {
				break
			}
			offers, at = append(offers, next), next
		}
		offers = append(offers, s.shake(x, 1, rng))
	}
	return offers
}
