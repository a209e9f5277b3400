package propose

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/tuner/internal/history"
)

// The shares of proposals before any credit is earned. The two models have 1 between them.
const (
	leastModelShare = 0.1
	localShare      = 0.25 // where one run measures a setting; a fifth of it elsewhere
	randomShare     = 0.03
	// From surveyRuns a parameter, more are random, which shows what matters over the whole space.
	surveyShare, surveyRuns = 0.25, 60
	earlierShare            = 0.1
)

// Portfolio lets one of the other proposers propose. Each has a share, which
// for a model is its weight, times the credit that its settings have earned.
type Portfolio struct{}

// Propose implements Proposer.
func (Portfolio) Propose(r Request) Proposal {
	if r.isStarting() {
		return initial{}.Propose(r)
	}
	var proposers []Proposer
	var shares []float64
	add := func(proposer Proposer, name string, share float64, applies bool) {
		if applies {
			proposers, shares = append(proposers, proposer), append(shares, share*cmp.Or(r.Credit[name], 1))
		}
	}
	add(forest{}, history.Forest, max(r.ForestWeight(), leastModelShare), r.Forest != nil)
	add(thompson{}, history.Smooth, max(1-r.ForestWeight(), leastModelShare), r.Smooth != nil)
	add(local{}, history.Local, localShare, r.IsExact())
	add(local{}, history.Local, localShare/5, !r.IsExact())
	add(random{}, history.Random, randomShare, true)
	add(random{}, "survey", surveyShare, len(r.Runs) > surveyRuns*max(len(r.Categories), 5)) // whatever it earns
	add(earlier{}, history.Earlier, earlierShare, len(r.Promising) > 0)
	floats.CumSum(shares, shares)
	i, _ := slices.BinarySearch(shares, r.Rand.Float64()*shares[len(shares)-1])
	return proposers[i].Propose(r)
}
