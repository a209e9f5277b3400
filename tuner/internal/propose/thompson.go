package propose

import (
	"math/rand/v2"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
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

	// The temperature grows from cold to hot over rampRuns, as far as there is noise.
	cold, hot = 0.5, 2.0
	rampRuns  = 150

	// In scores, whose spread is 1:
	settled = 0.003 // the standard deviation below which a basin has nothing left to give
	quiet   = 0.1   // the noise up to which a basin can settle
	noisy   = 0.25  // the noise from which draws are hot and ridges are suspect
)

// Thompson proposes the optimum of a random draw from the regression.
type Thompson struct{ Estimator *estimate.Estimator }

// Propose implements Proposer.
func (t Thompson) Propose(h *history.History, at history.Round, rng *rand.Rand) (history.Trial, bool) {
	e := t.Estimator.Latest(h)
	config, purpose := choose(h, e, at, rng)
	config, ok := newTo(h, at, config, e, rng)
	trial := h.Trial(config, at, purpose)
	trial.Proposer = history.Smooth
	return trial, ok
}

func choose(h *history.History, e *estimate.Estimates, at history.Round, rng *rand.Rand) (spaces.Config, string) {
	// Caps follow the times on an instance, so its first run should be a fast one.
	first, n := h.Capping && at != h.Round, len(h.Runs)
	switch {
	case first && e.Ready():
		return e.Ranked[0].Config, history.Improve
	case first:
		return h.Default.Config, history.Improve
	case !e.Ready() || n < min(h.Budget/8, 4*len(h.Categories)):
		return initial(h, e, rng), history.Explore
	case h.Deterministic && h.Budget-n <= h.Window:
		// What the last runs teach comes too late, so they count only for themselves.
		c := newDraw(h, e, cold, rng)
		home := c.At(e.Optimum)
		return c.Descend(home, acquisition.Steps(home.X)/2).Config, history.Improve
	}
	return newDraw(h, e, temperature(e), rng).propose(e)
}

type draw struct{ acquisition.LocalSearch }

// newDraw returns a local search on a plausible surface. It tolerates a random chance
// of failure, so that an optimum at the edge of a failing region is reached.
func newDraw(h *history.History, e *estimate.Estimates, temperature float64, rng *rand.Rand) draw {
	return draw{acquisition.LocalSearch{History: h, Model: e.Model, Surface: e.Model.Draw(rng, temperature), Tolerated: acquisition.Tolerance + 0.5*rng.Float64()*rng.Float64(), Rand: rng}}
}

// temperature widens the draws from the model. Under noise an optimum is located
// best from some way off, and what counts is the winner, not the way there.
// Without noise, or while the model knows little, draws stray too far as it is.
func temperature(e *estimate.Estimates) float64 {
	return cold + (hot-cold)*min(e.Model.NoiseSD()/noisy, 1)*min(float64(e.Seen)/rampRuns, 1)
}

// propose mostly improves on the predicted optimum, until its basin has settled.
func (c draw) propose(e *estimate.Estimates) (spaces.Config, string) {
	home, n := c.At(e.Optimum), len(c.Runs)
	switch u := c.Rand.Float64(); {
	case u < surveyShare && n >= surveyFrom && n < surveyTo && len(c.Categories) <= surveyParameters:
		return sample(c.History, c.Rand), history.Explore
	case u < exploreShare:
		return c.explore(e, home), history.Explore
	case u > 1-scoutShare:
		if p, ok := c.scout(e, home); ok {
			return p.Config, history.Scout
		}
	}
	best := c.improve(e, home)
	if c.Listed != nil || e.Model.NoiseSD() >= quiet || c.Rand.IntN(4) == 0 || e.Model.StdDev(best.X, home.X) >= settled {
		return best.Config, history.Improve
	}
	if p, ok := c.scout(e, home); ok {
		return p.Config, history.Scout
	}
	return c.explore(e, home), history.Explore
}

// improve descends from home and from somewhere else, and takes the better end.
func (c draw) improve(e *estimate.Estimates, home acquisition.Point) acquisition.Point {
	steps := acquisition.Steps(home.X) / 3
	away := c.At(Resample(c.History, home.X, c.Rand.Float64(), c.Rand))
	if c.Rand.IntN(2) == 0 {
		away = c.At(e.Ranked[c.Rand.IntN(len(e.Ranked))].Config)
	}
	best := c.Descend(home, steps)
	if away = c.Descend(away, steps); away.Score < best.Score {
		return away
	}
	return best
}

// scout descends in another basin, the best that may still gain on home.
func (c draw) scout(e *estimate.Estimates, home acquisition.Point) (acquisition.Point, bool) {
	mean := e.Model.Draw(nil, 0)
	for k, floor := range e.Basins {
		if k+1 < len(e.Basins) && c.Rand.IntN(3) == 0 {
			continue
		}
		// Noise raises ridges that are not there, so only a basin that is good already counts.
		if e.Model.NoiseSD() > noisy && mean.At(floor.X) > mean.At(home.X)+1 {
			break
		}
		end := c.Descend(c.At(floor.Config), acquisition.Steps(floor.X)/3)
		behind := mean.At(end.X) - mean.At(home.X)
		if estimate.Separated(c.Categories, mean, end.X, home.X) && e.Model.StdDev(end.X, floor.X) > max(behind/30, settled) {
			return end, true
		}
	}
	return acquisition.Point{}, false
}

// explore takes, of a few random places, the one with the best optimistic score.
func (c draw) explore(e *estimate.Estimates, home acquisition.Point) spaces.Config {
	var best acquisition.Point
	share := 0.3 + c.Rand.Float64()
	for i := range 12 {
		p := c.At(Resample(c.History, home.X, share, c.Rand))
		if p.Score -= 2 * e.Model.StdDev(p.X, home.X); i == 0 || p.Score < best.Score {
			best = p
		}
	}
	return best.Config
}

// newTo returns config if it has not run in that history.Round, and otherwise a good
// configuration, near it if possible, that has not.
func newTo(h *history.History, at history.Round, config spaces.Config, e *estimate.Estimates, rng *rand.Rand) (spaces.Config, bool) {
	isNew := func(config spaces.Config) bool { return h.Candidate(config).In(at) == nil }
	if isNew(config) {
		return config, true
	}
	offers := h.Listed
	if offers == nil {
		offers = around(h, config, rng)
	}
	c := newDraw(h, e, temperature(e), rng)
	var best acquisition.Point
	for _, i := range rng.Perm(len(offers)) {
		if isNew(offers[i]) {
			if p := c.At(offers[i]); best.X == nil || p.Score < best.Score {
				best = p
			}
		}
	}
	return best.Config, best.X != nil
}

// around returns the steps of short walks from config, and some random configurations.
func around(h *history.History, config spaces.Config, rng *rand.Rand) (offers []spaces.Config) {
	x := h.Space.Encode(config)
	for range 8 {
		for at, steps := config, 0; steps < 3; steps++ {
			next, ok := h.Space.Neighbour(at, rng)
			if !ok {
				break
			}
			offers, at = append(offers, next), next
		}
		offers = append(offers, Resample(h, x, 1, rng))
	}
	return offers
}
