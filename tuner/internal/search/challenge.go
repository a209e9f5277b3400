package search

import (
	"math/rand/v2"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
)

const (
	exploreShare = 0.07
	surveyShare  = 0.13
	scoutReach   = 1.0
	scoutShare   = 0.2
	timid        = 0.5
	bold         = 2.0
	rampRuns     = 150
	// Between these runs a space of at most surveyParameters is explored
	// uniformly. That finds what the model cannot imagine, and shows which
	// parameters matter over the whole space.
	surveyFrom, surveyTo = 200, 1200
	surveyParameters     = 20
	// settled is the doubt in score below which a basin has nothing left to give.
	settled = 0.003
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

func (s *Search) invent(o *outlook, at round, budget int, rng *rand.Rand) (spaces.Config, string) {
	// Caps follow the times on an instance, so its first run should be a fast one.
	pilot := s.setup.Capping && at != s.round
	if !o.ready() && pilot {
		return s.byDefault.config, toImprove
	}
	if !o.ready() || !pilot && len(s.runs) < min(budget/8, 4*len(s.categories)) {
		return s.guess(o, rng), toExplore
	}
	// What the last runs teach comes too late, so they count only for themselves.
	ending := s.setup.Deterministic && budget-len(s.runs) <= s.setup.Window
	boldness := o.boldness()
	if ending {
		boldness = timid
	}
	c := climber{s, o.model, o.model.Draw(rng, boldness), tolerance + 0.5*rng.Float64()*rng.Float64(), rng}
	home := c.at(o.favourite)
	luck := rng.Float64()
	switch {
	case pilot:
		return o.ranked[0].config, toImprove
	case ending:
		return c.climb(home, s.effort(home.x)/2).config, toImprove
	case luck < surveyShare && len(s.runs) >= surveyFrom && len(s.runs) < surveyTo && len(s.categories) <= surveyParameters:
		return s.sample(rng), toExplore
	case luck < exploreShare:
		return c.explore(home), toExplore
	case luck > 1-scoutShare:
		if p, ok := c.scout(o, home); ok {
			return p.config, toScout
		}
	}
	best := c.improve(o, home)
	if s.few == nil && o.model.Noise() < 0.1 && rng.IntN(4) > 0 && o.model.Doubt(best.x, home.x) < settled {
		if p, ok := c.scout(o, home); ok {
			return p.config, toScout
		}
		return c.explore(home), toExplore
	}
	return best.config, toImprove
}

// boldness widens the draws from the model. Under noise an optimum is located
// best from some way off, and what counts is the winner, not the way there.
// Without noise, or while the model knows little, draws stray too far as it is.
func (o *outlook) boldness() float64 {
	return timid + (bold-timid)*min(o.model.Noise()/0.25, 1)*min(float64(o.seen)/rampRuns, 1)
}

// guess needs no model. It draws all parameters at random, or keeps some from
// a setting that was given: those are often good, and seldom fail.
func (s *Search) guess(o *outlook, rng *rand.Rand) spaces.Config {
	from := s.byDefault.x
	if n := len(s.setup.Starts); n > 0 {
		from = s.space.Encode(s.setup.Starts[rng.IntN(n)])
	} else if !s.space.DeclaresDefault() {
		return s.shake(from, 1, rng)
	}
	if o.ready() && rng.IntN(2) == 0 {
		from = o.ranked[0].x
	}
	return s.shake(from, 0.2+1.6*rng.Float64(), rng)
}

// improve climbs from home and from somewhere else, and takes the better end.
func (c climber) improve(o *outlook, home place) place {
	steps := c.effort(home.x) / 3
	away := c.at(c.shake(home.x, c.rng.Float64(), c.rng))
	if c.rng.IntN(2) == 0 {
		away = c.at(o.ranked[c.rng.IntN(len(o.ranked))].config)
	}
	best := c.climb(home, steps)
	if away = c.climb(away, steps); away.score < best.score {
		return away
	}
	return best
}

// scout climbs in another basin, the best that may still gain on home.
func (c climber) scout(o *outlook, home place) (place, bool) {
	mean := o.model.Mean()
	for k, floor := range o.basins {
		if k+1 < len(o.basins) && c.rng.IntN(3) == 0 {
			continue
		}
		// Noise raises ridges that are not there, so only a basin that is good already counts.
		if o.model.Noise() > 0.2 && mean.At(floor.x) > mean.At(home.x)+scoutReach {
			break
		}
		end := c.climb(c.at(floor.config), c.effort(floor.x)/3)
		behind := mean.At(end.x) - mean.At(home.x)
		if c.parted(mean, end.x, home.x) && o.model.Doubt(end.x, floor.x) > max(behind/30, settled) {
			return end, true
		}
	}
	return place{}, false
}

// explore takes, of a few random places, the one with the best optimistic score.
func (c climber) explore(home place) spaces.Config {
	var best place
	share := 0.3 + c.rng.Float64()
	for i := range 12 {
		p := c.at(c.shake(home.x, share, c.rng))
		if p.score -= 2 * c.model.Doubt(p.x, home.x); i == 0 || p.score < best.score {
			best = p
		}
	}
	return best.config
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
	c := climber{s, o.model, o.model.Draw(rng, o.boldness()), tolerance, rng}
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
