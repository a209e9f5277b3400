// Package acquisition looks for the configuration that a model scores lowest.
package acquisition

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A Point is a configuration with its score on some surface.
type Point struct {
	Config spaces.Config
	X      []float64
	Score  float64
}

// A LocalSearch minimises the sum of a score and a penalty.
type LocalSearch struct {
	*history.History
	Score   func(x []float64) float64
	Penalty func(x []float64, score float64) float64 // dearer than the score, and a step function
	Rand    *rand.Rand
}

// At scores a configuration.
func (c LocalSearch) At(config spaces.Config) Point {
	x := c.Space.Encode(config)
	score := c.Score(x)
	return Point{config, x, score + c.Penalty(x, score)}
}

// Steps is the number of steps that a descent from x needs.
func Steps(x []float64) int { return min(24+6*len(Active(x)), 240) }

// Active lists the parameters that have a value in x.
func Active(x []float64) (parameters []int) {
	for j, v := range x {
		if !math.IsNaN(v) {
			parameters = append(parameters, j)
		}
	}
	return parameters
}

// Descend changes one parameter after another, and keeps each change that helps.
func (c LocalSearch) Descend(best Point, steps int) Point {
	x, plain := slices.Clone(best.X), c.Score(best.X)
	var turns []int
	for range steps {
		if len(turns) == 0 {
			if turns = Active(best.X); len(turns) == 0 {
				break
			}
			c.Rand.Shuffle(len(turns), func(a, b int) { turns[a], turns[b] = turns[b], turns[a] })
		}
		j := turns[0]
		turns = turns[1:]
		copy(x, best.X)
		if math.IsNaN(x[j]) {
			continue
		}
		if c.Categories[j] == 0 {
			x[j] = c.lineSearch(x, j)
		} else {
			x[j] = float64((int(x[j]) + 1 + c.Rand.IntN(max(c.Categories[j]-1, 1))) % c.Categories[j])
		}
		if x[j] == best.X[j] {
			continue
		}
		if config, ok := c.Space.Decode(x); ok {
			next := Point{Config: config, X: c.Space.Encode(config)}
			// A penalty can be lost by a step, so a step that scores worse may still pay.
			if score := c.Score(next.X); score < max(plain, best.Score) {
				if next.Score = score + c.Penalty(next.X, score); next.Score < best.Score-1e-9 {
					best, plain = next, score
				}
			}
		}
	}
	return best
}

// lineSearch returns a better value for the number j, if one of two steps of random
// length or the parabola through them finds one. It scores x without decoding
// it, which is much cheaper.
func (c LocalSearch) lineSearch(x []float64, j int) float64 {
	here, from, step := c.Score(x), x[j], 0.5*math.Exp(-3.2*c.Rand.Float64())
	best, lowest := from, here
	try := func(v float64) float64 {
		x[j] = v
		score := c.Score(x)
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
