package estimate

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/surrogate/regression"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A Fit is the surrogate of the first results, with the normalisation of their costs.
type Fit struct {
	surrogate.Posterior
	normalise.Scores
	seen   int
	logs   bool
	hazard *surrogate.Forest // nil if failures are absent or unpredictable

	logWeight        map[int]float64 // by instance
	fitted, residual map[int]float64 // by result, for those that have a score
}

func newFit(h *history.History) *Fit {
	return &Fit{Posterior: regression.New(h.Categories, h.Default.X), logs: true}
}

// refit returns the fit to the first results, which begin with those that f has seen.
func (f *Fit) refit(h *history.History, seen int) *Fit {
	d, next := newData(h, seen), newFit(h)
	if len(d.ID) > 0 {
		next = f.inBestWarp(d, seen)
	}
	next.seen, next.hazard = seen, fitHazard(h, seen, d.ID)
	return next
}

// inBestWarp fits the costs or their logarithms. The choice is open again
// each time that the runs have doubled.
func (f *Fit) inBestWarp(d data, seen int) *Fit {
	negative := slices.ContainsFunc(d.Runs, func(r normalise.Run) bool { return r.Cost < 0 })
	same := f.step(d, !negative && (f.logs || d.Capped))
	if doubled := bits.Len(uint(seen)) > bits.Len(uint(f.seen)); negative || d.Capped || !doubled || len(d.ID) < 16 {
		return same
	}
	other := same.step(d, !same.logs).step(d, !same.logs)
	if same = same.step(d, same.logs); other.evidence() > same.evidence() {
		return other
	}
	return same
}

func (f *Fit) evidence() float64 { return f.Diagnostics().LogDensity + f.Jacobian }

// step normalises the costs by f's predictions, and fits the scores.
func (f *Fit) step(d data, logs bool) *Fit {
	guess := make([]float64, len(d.ID))
	for i, id := range d.ID {
		var known bool
		if guess[i], known = f.fitted[id]; !known {
			guess[i] = f.Mean(d.X[i])
		}
	}
	next := &Fit{logs: logs, logWeight: map[int]float64{}, fitted: map[int]float64{}, residual: map[int]float64{}}
	next.Scores = d.Scores(normalise.Method{Logs: logs, Robust: true}, guess, f.Diagnostics().Noise)
	scored := d.scored(next.Scores)
	next.Posterior = f.Fit(scored)
	fitted := next.Diagnostics().Fitted
	next.Align(d.Sample, fitted)
	for i, id := range d.ID {
		next.fitted[id], next.residual[id] = fitted[i], next.Y[i]-fitted[i]
	}
	for _, instance := range scored.Instances {
		next.logWeight[instance.ID] = instance.LogWeight
	}
	return next
}

// Ready reports whether any run has given a cost to learn from.
func (f *Fit) Ready() bool { return len(f.Y) > 0 }

// NoiseSD returns the typical error in predicting one run of a good configuration.
func (f *Fit) NoiseSD() float64 { return math.Sqrt(f.Diagnostics().Noise) }

// Draw returns a plausible function of the regression.
func (f *Fit) Draw(rng *rand.Rand, temperature float64) *regression.Function {
	return f.Posterior.(*regression.Posterior).Draw(rng, temperature)
}
