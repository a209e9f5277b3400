package propose

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// random samples the whole space. That finds what no model imagines, and shows
// which parameters matter far from the winner.
type random struct{}

func (random) Propose(r Request) Proposal {
	config := sample(r.History, r.Rand)
	for try := 0; try < 3 && r.likelyFails(config); try++ {
		config = sample(r.History, r.Rand)
	}
	return Proposal{config, history.Explore, history.Random}
}

// Resample draws a share of the parameters of x afresh, at least one. It
// follows the priors of the space.
func Resample(h *history.History, x []float64, share float64, rng *rand.Rand) spaces.Config {
	parameters := acquisition.Active(x)
	for try := 0; try < 8 && share < 1 && len(parameters) > 0; try++ {
		changed, surely := slices.Clone(x), parameters[rng.IntN(len(parameters))]
		var drawn []float64
		if share > 0 {
			drawn = h.Space.Encode(sample(h, rng))
		}
		for j, categories := range h.Categories {
			switch {
			case j != surely && !math.IsNaN(x[j]) && rng.Float64() >= share:
			case drawn != nil && !math.IsNaN(drawn[j]):
				changed[j] = drawn[j]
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
