package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/model"
)

// tolerance is the predicted chance of failure that a recommendation may have for free.
const tolerance = 0.05

// penalty is the score added for a chance of failure above what is tolerated.
func penalty(m *model.Model, x []float64, tolerated float64) float64 {
	return 4 * max(m.Hazard(x)-tolerated, 0)
}

// A place is a configuration with its score on some surface.
type place struct {
	config spaces.Config
	x      []float64
	score  float64
}

// A climber looks for the lowest place on a surface.
type climber struct {
	*Search
	model     *model.Model
	surface   *model.Surface
	tolerated float64
	rng       *rand.Rand
}

func (c climber) at(config spaces.Config) place {
	x := c.space.Encode(config)
	return place{config, x, c.surface.At(x) + penalty(c.model, x, c.tolerated)}
}

// effort is the number of steps that a climb from x needs.
func (s *Search) effort(x []float64) int { return min(24+6*len(active(x)), 240) }

func active(x []float64) (parameters []int) {
	for j, v := range x {
		if !math.IsNaN(v) {
			parameters = append(parameters, j)
		}
	}
	return parameters
}

// climb changes one parameter after another, and keeps each change that helps.
func (c climber) climb(best place, steps int) place {
	x, walk := slices.Clone(best.x), c.surface.Walk(best.x)
	var turns []int
	for range steps {
		if len(turns) == 0 {
			if turns = active(best.x); len(turns) == 0 {
				break
			}
			c.rng.Shuffle(len(turns), func(a, b int) { turns[a], turns[b] = turns[b], turns[a] })
		}
		j := turns[0]
		turns = turns[1:]
		copy(x, best.x)
		if math.IsNaN(x[j]) {
			continue
		}
		if c.categories[j] == 0 {
			x[j] = c.slide(walk, x, j)
		} else {
			x[j] = float64((int(x[j]) + 1 + c.rng.IntN(max(c.categories[j]-1, 1))) % c.categories[j])
		}
		if x[j] == best.x[j] {
			continue
		}
		if config, ok := c.space.Decode(x); ok {
			next := place{config: config, x: c.space.Encode(config)}
			if next.score = walk.To(next.x); next.score < best.score {
				next.score += penalty(c.model, next.x, c.tolerated)
			}
			if next.score < best.score-1e-9 {
				best = next
			}
		}
	}
	return best
}

// slide returns a better value for the number j, if one of two steps of random
// length or the parabola through them finds one. It scores x without decoding
// it, which is much cheaper.
func (c climber) slide(walk *model.Walk, x []float64, j int) float64 {
	here, from, step := walk.To(x), x[j], 0.5*math.Exp(-3.2*c.rng.Float64())
	best, lowest := from, here
	try := func(v float64) float64 {
		x[j] = v
		score := walk.To(x)
		if score < lowest {
			best, lowest = v, score
		}
		return score - here
	}
	down, up := min(step, from), min(step, 1-from)
	switch {
	case down == 0:
		try(from + up)
	case up == 0:
		try(from - down)
	default:
		below, above := try(from-down)/down, try(from+up)/up
		if below+above > 0 {
			try(min(max(from+(below*up-above*down)/(below+above)/2, 0), 1))
		}
	}
	return best
}

// shake draws a share of the parameters of x afresh, at least one.
func (s *Search) shake(x []float64, share float64, rng *rand.Rand) spaces.Config {
	for range 8 {
		shaken, surely := slices.Clone(x), -1
		if parameters := active(x); len(parameters) > 0 {
			surely = parameters[rng.IntN(len(parameters))]
		}
		for j, categories := range s.categories {
			switch {
			case j != surely && !math.IsNaN(x[j]) && rng.Float64() >= share:
			case categories == 0:
				shaken[j] = rng.Float64()
			default:
				shaken[j] = float64(rng.IntN(categories))
			}
		}
		if config, ok := s.space.Decode(shaken); ok {
			return config
		}
	}
	return s.sample(rng)
}

func (s *Search) sample(rng *rand.Rand) spaces.Config {
	config, _ := s.space.Sample(rng) // only the zero Space gives an error
	return config
}
