package propose

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// initial needs no model. It draws all parameters at random, or keeps some from
// a setting that was given: those are often good, and seldom fail.
func initial(h *history.History, e *estimate.Estimates, rng *rand.Rand) spaces.Config {
	from := h.Default.X
	if n := len(h.Starts); n > 0 {
		from = h.Space.Encode(h.Starts[rng.IntN(n)])
	} else if !h.Space.DeclaresDefault() {
		return Resample(h, from, 1, rng)
	}
	if e.Ready() && rng.IntN(2) == 0 {
		from = e.Ranked[0].X
	}
	return Resample(h, from, 0.2+1.6*rng.Float64(), rng)
}

// Resample draws a share of the parameters of x afresh, at least one.
func Resample(h *history.History, x []float64, share float64, rng *rand.Rand) spaces.Config {
	for range 8 {
		changed, surely := slices.Clone(x), -1
		if parameters := acquisition.Active(x); len(parameters) > 0 {
			surely = parameters[rng.IntN(len(parameters))]
		}
		for j, categories := range h.Categories {
			switch {
			case j != surely && !math.IsNaN(x[j]) && rng.Float64() >= share:
			case categories == 0:
				changed[j] = rng.Float64()
			default:
				changed[j] = float64(rng.IntN(categories))
			}
		}
		if config, ok := h.Space.Decode(changed); ok {
			return config
		}
	}
	return sample(h, rng)
}

func sample(h *history.History, rng *rand.Rand) spaces.Config {
	config, _ := h.Space.Sample(rng) // only the zero Space gives an error
	return config
}
