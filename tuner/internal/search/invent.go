package search

import (
	"math/rand/v2"

	"github.com/aeatune/aeatune/spaces"
)

const (
	// The shares of new configurations that do not go to the best basin.
	exploreShare = 0.07
	scoutShare   = 0.2
	surveyShare  = 0.13

	// Between these runs a space of at most surveyParameters is explored
	// uniformly. That finds what the model cannot imagine, and shows which
	// parameters matter over the whole space.
	surveyFrom, surveyTo = 200, 1200
	surveyParameters     = 20

	// Boldness grows from timid to bold over rampRuns, as far as there is noise.
	timid, bold = 0.5, 2.0
	rampRuns    = 150

	// In scores, whose spread is 1:
	settled = 0.003 // the doubt below which a basin has nothing left to give
	quiet   = 0.1   // the noise up to which a basin can settle
	noisy   = 0.25  // the noise from which draws are bold and ridges are suspect
)

// invent returns a configuration for a round, and its purpose.
func (s *Search) invent(o *outlook, at round, budget int, rng *rand.Rand) (spaces.Config, string) {
	// Caps follow the times on an instance, so its first run should be a fast one.
	pilot, n := s.setup.Capping && at != s.round, len(s.runs)
	switch {
	case pilot && o.ready():
		return o.ranked[0].config, toImprove
	case pilot:
		return s.byDefault.config, toImprove
	case !o.ready() || n < min(budget/8, 4*len(s.categories)):
		return s.guess(o, rng), toExplore
	case s.setup.Deterministic && budget-n <= s.setup.Window:
		// What the last runs teach comes too late, so they count only for themselves.
		c := s.onDraw(o, timid, rng)
		home := c.at(o.favourite)
		return c.climb(home, s.effort(home.x)/2).config, toImprove
	}
	return s.onDraw(o, o.boldness(), rng).invent(o)
}

// onDraw returns a climber on a plausible surface. It tolerates a random chance
// of failure, so that an optimum at the edge of a failing region is reached.
func (s *Search) onDraw(o *outlook, boldness float64, rng *rand.Rand) climber {
	return climber{s, o.model, o.model.Draw(rng, boldness), tolerance + 0.5*rng.Float64()*rng.Float64(), rng}
}

// boldness widens the draws from the model. Under noise an optimum is located
// best from some way off, and what counts is the winner, not the way there.
// Without noise, or while the model knows little, draws stray too far as it is.
func (o *outlook) boldness() float64 {
	return timid + (bold-timid)*min(o.model.Noise()/noisy, 1)*min(float64(o.seen)/rampRuns, 1)
}

// invent mostly improves on the favourite, until its basin has settled.
func (c climber) invent(o *outlook) (spaces.Config, string) {
	home, n := c.at(o.favourite), len(c.runs)
	switch luck := c.rng.Float64(); {
	case luck < surveyShare && n >= surveyFrom && n < surveyTo && len(c.categories) <= surveyParameters:
		return c.sample(c.rng), toExplore
	case luck < exploreShare:
		return c.explore(home), toExplore
	case luck > 1-scoutShare:
		if p, ok := c.scout(o, home); ok {
			return p.config, toScout
		}
	}
	best := c.improve(o, home)
	if c.few != nil || o.model.Noise() >= quiet || c.rng.IntN(4) == 0 || o.model.Doubt(best.x, home.x) >= settled {
		return best.config, toImprove
	}
	if p, ok := c.scout(o, home); ok {
		return p.config, toScout
	}
	return c.explore(home), toExplore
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
		if o.model.Noise() > noisy && mean.At(floor.x) > mean.At(home.x)+1 {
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
