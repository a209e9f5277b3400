package propose

import (
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// local changes one parameter of a leading configuration, as a (1+1)
// evolutionary algorithm does. It asks no model of cost.
type local struct{}

func (local) Propose(r Request) Proposal {
	var config spaces.Config
	for try := range 24 {
		// As the neighbours of the best run out, those of the next best come in.
		if config = mutate(r, r.parent(0.1+float64(try)/40).Config); r.IsNew(config) && !r.likelyFails(config) {
			break
		}
	}
	return Proposal{config, history.Improve, history.Local}
}

// mutate changes one parameter, mostly by a step and at times to any value.
func mutate(r Request, config spaces.Config) spaces.Config {
	if r.Rand.IntN(4) > 0 {
		if next, ok := r.Space.Neighbour(config, r.Rand); ok {
			return next
		}
	}
	return Resample(r.History, r.Space.Encode(config), 0, r.Rand)
}
