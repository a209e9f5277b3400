package propose

import (
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	exploreShare = 0.07
	// The temperature grows from cold to hot over rampRuns, as far as there is
	// noise. It is hot from a noise of noisy scores, whose spread is 1.
	cold, hot = 0.5, 2.0
	rampRuns  = 150
	noisy     = 0.25
	// A basin is settled when its optimum is known to this many scores, and the noise is quiet.
	settled, quiet = 0.01, 0.1
)

// thompson proposes the optimum of a random draw from the regression.
type thompson struct{}

func (thompson) Propose(r Request) Proposal {
	walk := r.Smooth.Draw(r.Rand, temperature(r)).Walk(r.Default.X)
	s := acquisition.LocalSearch{History: r.History, Score: walk.To, Penalty: r.penalty(), Rand: r.Rand}
	home := s.At(r.Optimum(0))
	if r.Rand.Float64() < exploreShare {
		return Proposal{explore(r, s, home), history.Explore, history.Smooth}
	}
	// A second descent, from somewhere else, may find another basin.
	away := Resample(r.History, home.X, r.Rand.Float64(), r.Rand)
	if r.Rand.IntN(2) == 0 {
		away = r.Ranked[r.Rand.IntN(len(r.Ranked))].Config
	}
	steps := acquisition.Steps(home.X) / 3
	best := s.Descend(home, steps)
	if other := s.Descend(s.At(away), steps); other.Score < best.Score {
		best = other
	}
	// Once this basin has nothing left to give, most runs go to others.
	if r.Listed == nil && r.NoiseSD() < quiet && r.StdDev(best.X, home.X) < settled && r.Rand.IntN(4) > 0 {
		return Proposal{s.Descend(s.At(explore(r, s, home)), steps/4).Config, history.Explore, history.Smooth}
	}
	return Proposal{best.Config, history.Improve, history.Smooth}
}

// temperature widens the draws from the model. Under noise an optimum is located
// best from some way off, and what counts is the winner, not the way there.
// Without noise, or while the model knows little, draws stray too far as it is.
func temperature(r Request) float64 {
	return cold + (hot-cold)*min(r.NoiseSD()/noisy, 1)*min(float64(len(r.Y))/rampRuns, 1)
}

// explore takes, of a few random places, the one with the best optimistic score.
func explore(r Request, s acquisition.LocalSearch, home acquisition.Point) spaces.Config {
	var best acquisition.Point
	share := 0.3 + r.Rand.Float64()
	for i := range 12 {
		p := s.At(Resample(r.History, home.X, share, r.Rand))
		if p.Score -= 2 * r.StdDev(p.X, home.X); i == 0 || p.Score < best.Score {
			best = p
		}
	}
	return best.Config
}
