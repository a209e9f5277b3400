// Package propose says which configuration to try next. Each Proposer has a file.
package propose

import (
	"math"
	"math/rand/v2"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/estimate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A Proposer makes challengers.
type Proposer interface {
	// Propose returns a configuration, if possible one that is new to the round.
	Propose(Request) Proposal
}

// A Proposal is a configuration, with the purpose of running it and the name of its proposer.
type Proposal struct {
	Config      spaces.Config
	Purpose, By string
}

// A Request asks for a configuration to run in a round, at some fidelity.
type Request struct {
	*history.History
	*estimate.Estimates // of the first cost
	At                  history.Round
	Reduction           int
	Rand                *rand.Rand
}

// Next returns the trial of a configuration that is new to the round, or false if it finds none.
func Next(proposer Proposer, r Request) (history.Trial, bool) {
	p, ok := proposer.Propose(r), true
	if !r.IsNew(p.Config) {
		p.Config, ok = r.nearby(p.Config)
	}
	trial := r.Trial(p.Config, r.At, p.Purpose)
	if trial.Reduction = r.Reduction; ok && r.Candidate(p.Config).IsNew() {
		trial.Proposer = p.By
	}
	return trial, ok
}

// IsNew reports whether a configuration has yet to run in the round.
func (r Request) IsNew(config spaces.Config) bool {
	return !r.Candidate(config).HasRun(r.At, r.Reduction)
}

// penalty tolerates a random chance of failure, so that an optimum at the edge of a failing region is reached.
func (r Request) penalty() func(x []float64, score float64) float64 {
	tolerated := estimate.Tolerance + 0.5*r.Rand.Float64()*r.Rand.Float64()
	return func(x []float64, score float64) float64 { return r.Penalty(x, score, tolerated) }
}

func (r Request) likelyFails(config spaces.Config) bool {
	return r.Hazard(r.Space.Encode(config)) > 0.5
}

// parent picks one of the leaders, each less often than the one before by a factor.
func (r Request) parent(factor float64) *history.Candidate {
	leaders := r.Leaders()
	return leaders[int(r.Rand.ExpFloat64()/-math.Log(factor))%len(leaders)]
}

// nearby returns the configuration with the best prediction among some that
// are near another, or random, and new to the round.
func (r Request) nearby(config spaces.Config) (best spaces.Config, ok bool) {
	offers := r.Listed
	for x := r.Space.Encode(config); r.Listed == nil && len(offers) < 32; {
		at := config
		for range 3 {
			at = mutate(r, at)
			offers = append(offers, at)
		}
		offers = append(offers, Resample(r.History, x, 1, r.Rand))
	}
	lowest, penalty := math.Inf(1), r.penalty()
	for _, i := range r.Rand.Perm(len(offers)) {
		if r.IsNew(offers[i]) {
			x := r.Space.Encode(offers[i])
			score := r.Mean(x, false)
			if score += penalty(x, score); !ok || score < lowest {
				best, lowest, ok = offers[i], score, true
			}
		}
	}
	return best, ok
}
