package estimate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// instanceWeights say how much each instance counts in the mean cost.
type instanceWeights struct {
	Weights   []float64       // by instance; they sum to 1
	raceOrder []history.Round // the first round of each instance, in the order raced
}

// weighInstances gives an instance without runs the mean weight of the others.
func (e *Estimates) weighInstances() {
	e.Weights = make([]float64, e.h.Instances)
	var known float64
	for instance := range e.Weights {
		if logWeight, ok := e.logWeight[instance]; ok {
			e.Weights[instance], known = math.Exp(logWeight), known+1
		}
	}
	usual := cmp.Or(floats.Sum(e.Weights)/max(known, 1), 1)
	for instance, weight := range e.Weights {
		e.Weights[instance] = cmp.Or(weight, usual)
	}
	floats.Scale(1/floats.Sum(e.Weights), e.Weights)
}

// IsRisky reports whether some settings fail on an instance and work elsewhere.
func (e *Estimates) IsRisky(instance int) bool { return slices.Contains(e.suspects, instance) }

// orderInstances moves those that weigh more forward, so that a short race is
// won where it matters. First come those that are risky.
func (e *Estimates) orderInstances() {
	h := e.h
	lateness := make([]float64, h.Instances)
	for at, instance := range h.Order {
		// Where a race can run on everything, it need not be a fair sample.
		if lateness[at] = -e.logWeight[instance]; !h.Deterministic || len(e.logWeight) < h.Instances {
			lateness[at] += math.Log(float64(at + 1))
		}
		if e.IsRisky(instance) {
			lateness[at] -= 100
		}
	}
	e.raceOrder = stats.Ascending(lateness)
}

// Raced returns the k-th round in the order raced.
func (e *Estimates) Raced(k int) history.Round {
	return e.raceOrder[k%len(e.raceOrder)] + k - k%len(e.raceOrder)
}
