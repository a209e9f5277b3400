package propose

import (
	"math"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	offers   = 100
	farShare = 0.15 // of the offers: those that differ from a leader in many parameters
)

// forest proposes, of many configurations near the leaders and some far from
// them, the one for which the random forest has the lowest confidence bound.
type forest struct{}

func (forest) Propose(r Request) Proposal {
	// The bound is the more optimistic the more runs are left to follow it up.
	z, penalty := -1.5*r.Rand.ExpFloat64()*(1.2-r.Progress()), r.penalty()
	best := acquisition.Point{Config: r.Leaders()[0].Config, Score: math.Inf(1)}
	for i := range offers {
		var config spaces.Config
		if 3*i < 2*offers {
			config = offer(r, r.parent(0.6))
		} else {
			config = mutate(r, best.Config)
		}
		x := r.Space.Encode(config)
		if score := r.Forest.Bound(x, z); score < best.Score && r.IsNew(config) {
			if score += penalty(x, score); score < best.Score {
				best = acquisition.Point{Config: config, Score: score}
			}
		}
	}
	return Proposal{best.Config, history.Improve, history.Forest}
}

// offer changes a few parameters of a candidate, or at times many.
func offer(r Request, parent *history.Candidate) spaces.Config {
	if r.Rand.Float64() < farShare {
		return Resample(r.History, parent.X, 0.3+r.Rand.Float64(), r.Rand)
	}
	config := mutate(r, parent.Config)
	for r.Rand.Float64() < 0.4 {
		config = mutate(r, config)
	}
	return config
}
