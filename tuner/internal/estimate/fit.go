package estimate

import (
	"math"
	"math/bits"
	"slices"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/surrogate/regression"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// A Fit is the surrogates of the first results, with the normalisation of their costs.
type Fit struct {
	Smooth *regression.Posterior  // nil if the forest works alone
	Forest *surrogate.ForestModel // nil if the regression does
	stacking
	normalise.Scores
	risk

	// Trust is, by reduction of fidelity, how alike those runs and full ones rank settings, up to 1.
	Trust []float64

	seen      int
	logs      bool
	place     map[int]int     // of each task in the normalisation
	logWeight map[int]float64 // by task
	fitted    map[int]float64 // by result, for those that have a score
}

func newFit(h *history.History) *Fit {
	f := &Fit{logs: true, stacking: newStacking(h.Deterministic)}
	if h.Model != history.Forest {
		f.Smooth = regression.New(h.Categories, h.Default.X)
	}
	if h.Model != history.Smooth {
		f.Forest = surrogate.NewForestModel(h.Categories, h.Seed)
	}
	return f
}

// lead is the model that the normalisation goes by.
func (f *Fit) lead() surrogate.Posterior {
	if f.Smooth != nil {
		return f.Smooth
	}
	return f.Forest
}

// refit returns the fit to the first results, which begin with those that f has seen.
func (f *Fit) refit(s source, seen int) *Fit {
	s.fullOnly = f.outgrowsShortRuns(s)
	d, next := newData(s, seen), newFit(s.History)
	if next.seen = seen; len(d.ID) == 0 {
		return next
	}
	next = f.inBestWarp(d)
	if next.seen = seen; f.Smooth != nil && f.Forest != nil {
		next.Forest = f.Forest.Fit(d.withoutSeeds(next.Scores, next.lead().Diagnostics().Fitted)).(*surrogate.ForestModel)
		next.stacking = f.judged(f, d, next.Y)
	}
	next.judgeLevels(d)
	next.fitFailures(d)
	next.fitTails(d)
	return next
}

// inBestWarp fits the costs or their logarithms. The choice is open again
// each time that the runs have doubled, up to 256.
func (f *Fit) inBestWarp(d data) *Fit {
	negative := slices.ContainsFunc(d.Runs, func(r normalise.Run) bool { return r.Cost < 0 })
	same := f.step(d, !negative && (f.logs || d.Capped))
	if doubled := bits.Len(uint(len(d.ID))) > bits.Len(uint(len(f.fitted))); negative || d.Capped || !doubled || len(d.ID) < 16 || len(f.fitted) >= 256 {
		return same
	}
	other := same.step(d, !same.logs).step(d, !same.logs)
	if same = same.step(d, same.logs); other.evidence() > same.evidence() {
		return other
	}
	return same
}

func (f *Fit) evidence() float64 { return f.lead().Diagnostics().LogDensity + f.Jacobian }

// step normalises the costs by f's predictions, and fits the lead model to the scores.
func (f *Fit) step(d data, logs bool) *Fit {
	guess := make([]float64, len(d.ID))
	for i, id := range d.ID {
		var known bool
		if guess[i], known = f.fitted[id]; !known {
			guess[i] = f.lead().Mean(d.X[i])
		}
	}
	next := &Fit{logs: logs, place: map[int]int{}, logWeight: map[int]float64{}, fitted: make(map[int]float64, len(guess))}
	next.Scores = d.Scores(normalise.Method{Logs: logs, Robust: true}, guess, f.lead().Diagnostics().Noise)
	if f.Smooth != nil {
		next.Smooth = f.Smooth.Fit(d.scored(next.Scores)).(*regression.Posterior)
	} else {
		next.Forest = f.Forest.Fit(d.withoutSeeds(next.Scores, guess)).(*surrogate.ForestModel)
	}
	fitted := next.lead().Diagnostics().Fitted
	next.Align(d.Sample, fitted)
	for i, id := range d.ID {
		next.fitted[id] = fitted[i]
	}
	for k, weight := range next.LogWeights() {
		instance := d.Runs[d.ByInstance[k][0]].Instance
		next.place[instance], next.logWeight[instance] = k, weight
	}
	return next
}

// NoiseSD returns the typical error in predicting one run of a good configuration.
func (f *Fit) NoiseSD() float64 { return math.Sqrt(f.lead().Diagnostics().Noise) }

// StdDev returns the standard deviation of the difference in score between x and from.
func (f *Fit) StdDev(x, from []float64) float64 { return f.lead().StdDev(x, from) }
