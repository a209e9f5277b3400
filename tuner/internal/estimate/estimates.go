package estimate

import (
	"cmp"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	maxRanked = 300
	// maxLeaders of the ranked configurations are ranked again after each result.
	maxLeaders = 24
)

// Estimates are a fit, and what follows from it.
type Estimates struct {
	*Fit
	Ranked    []*history.Candidate // the best of those that had succeeded at the time of the fit
	Promising []spaces.Config      // the best of earlier studies
	Credit    map[string]float64   // by proposer: its recent gains against those of an average one
	instanceWeights
	ownRuns

	h     source
	tried []*history.Candidate           // those that had succeeded at the time of the fit
	atFit map[*history.Candidate]float64 // their mean scores then

	// Caches.
	optima          map[float64]spaces.Config
	fromDefault     map[*history.Candidate]float64
	layers, leaders []*history.Candidate
	ranked          int // the results that leaders reflect
}

func newEstimates(h source, f *Fit) *Estimates {
	e := &Estimates{Fit: f, h: h, optima: map[float64]spaces.Config{}, fromDefault: map[*history.Candidate]float64{}}
	if f.fitted == nil {
		return e
	}
	e.Promising = promisingOf(h, f)
	e.weighInstances()
	e.orderInstances()
	e.measureOwnRuns()
	var ranked []acquisition.Point
	e.atFit = map[*history.Candidate]float64{}
	for _, r := range h.Results[:f.seen] {
		if _, listed := e.atFit[r.By]; r.Succeeded() && !listed {
			e.atFit[r.By], e.tried = e.belief(r.By).Mean, append(e.tried, r.By)
			ranked = append(ranked, acquisition.Point{Config: r.Config, X: r.By.X, Score: e.atFit[r.By]})
		}
	}
	if len(ranked) == 0 {
		return e
	}
	e.credit(ranked)
	slices.SortStableFunc(ranked, func(a, b acquisition.Point) int { return cmp.Compare(a.Score, b.Score) })
	for _, p := range ranked[:min(len(ranked), maxRanked)] {
		e.Ranked = append(e.Ranked, h.Candidate(p.Config))
	}
	return e
}

// Optimum returns the setting with the lowest prediction, tried or not, when the forest has that weight.
func (e *Estimates) Optimum(weight float64) spaces.Config {
	if optimum, ok := e.optima[weight]; ok {
		return optimum
	}
	start := e.Ranked[0].Config
	if len(e.Promising) > 0 && e.Mean(e.h.Space.Encode(e.Promising[0]), false) < e.Belief(e.Ranked[0]).Mean {
		start = e.Promising[0]
	}
	local := acquisition.LocalSearch{History: e.h.History, Rand: seeds.Rand(e.h.Seed, "optimum", e.seen)}
	local.Penalty = func(x []float64, score float64) float64 { return e.Penalty(x, score, Tolerance) }
	var smooth func([]float64) float64
	if weight < 1 {
		smooth = e.Smooth.Draw(nil, 0).Walk(e.h.Space.Encode(start)).To
	}
	local.Score = func(x []float64) (score float64) {
		if weight < 1 {
			score = (1 - weight) * smooth(x)
		}
		if weight > 0 {
			score += weight * e.Forest.Mean(x)
		}
		return score
	}
	from := local.At(start)
	e.optima[weight] = local.Descend(from, 3*acquisition.Steps(from.X)).Config
	return e.optima[weight]
}

// Ready reports whether there is a model, and a setting that succeeded.
func (e *Estimates) Ready() bool { return len(e.Ranked) > 0 }

// Leaders returns the best configurations, by the fit and by all results since.
func (e *Estimates) Leaders() []*history.Candidate {
	if e.ranked == len(e.h.Results) {
		return e.leaders
	}
	field := e.withRecent(e.Ranked[:min(len(e.Ranked), maxLeaders)])
	scores := make([]float64, len(field))
	for i, c := range field {
		scores[i] = e.Belief(c).Mean
	}
	e.leaders, e.ranked = stats.Pick(field, stats.Ascending(scores)[:min(len(field), maxLeaders)]), len(e.h.Results)
	return e.leaders
}

// withRecent adds the candidates that have succeeded since the fit.
func (e *Estimates) withRecent(field []*history.Candidate) []*history.Candidate {
	field = slices.Clone(field)
	for _, r := range e.h.Results[e.seen:] {
		if r.Succeeded() && !slices.Contains(field, r.By) {
			field = append(field, r.By)
		}
	}
	return field
}

// HeavyTailed reports whether rare slow runs make up much of the mean cost. Scores
// hardly show those, so only many shared runs can prove a configuration good.
func (e *Estimates) HeavyTailed() bool { return e.Skew() > 2 }
