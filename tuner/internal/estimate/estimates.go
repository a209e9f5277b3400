package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/surrogate/regression"
	"github.com/aeatune/aeatune/tuner/internal/acquisition"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	maxRanked = 300
	maxBasins = 3
	// ownRuns of a configuration count as much as the model's opinion of it.
	ownRuns = 40
	// caution is the share of the model's standard deviation for a change from the default that counts against it.
	caution = 0.5
)

// Estimates are what the first results say. They depend on nothing later.
type Estimates struct {
	Model     *Fit
	byDefault []float64
	Seen      int                  // results
	Ranked    []*history.Candidate // the best of those that succeeded, by the model
	Optimum   spaces.Config        // the model's optimum, tried or not
	Basins    []*history.Candidate // the best of other basins than the optimum's
	raceOrder []history.Round      // the first round of each instance, in the order raced
	predicted map[*history.Candidate]float64
}

func newEstimates(h *history.History, m *Fit, seen int) *Estimates {
	e := &Estimates{Model: m, byDefault: h.Default.X, Seen: seen, predicted: map[*history.Candidate]float64{}}
	var ranked []acquisition.Point
	listed := map[*history.Candidate]bool{}
	for _, r := range h.Runs {
		if r.Succeeded() && r.Seen <= seen && !listed[r.By] {
			listed[r.By] = true
			ranked = append(ranked, acquisition.Point{Config: r.Config, X: r.By.X, Score: m.Mean(r.By.X) + acquisition.Penalty(m, r.By.X, acquisition.Tolerance)})
		}
	}
	if len(ranked) == 0 || !m.Ready() {
		return e
	}
	slices.SortStableFunc(ranked, func(a, b acquisition.Point) int { return cmp.Compare(a.Score, b.Score) })
	for _, p := range ranked[:min(len(ranked), maxRanked)] {
		e.Ranked = append(e.Ranked, h.Candidate(p.Config))
	}
	c := acquisition.LocalSearch{History: h, Model: m, Surface: m.Draw(nil, 0), Tolerated: acquisition.Tolerance, Rand: seeds.Rand(h.Seed, "favourite", seen)}
	e.Optimum = c.Descend(ranked[0], 3*acquisition.Steps(ranked[0].X)).Config
	e.Basins = basins(h, m.Draw(nil, 0), ranked[:len(e.Ranked)])
	e.raceOrder = raceOrder(h, m)
	return e
}

// Ready reports whether there is a model, and a setting that succeeded.
func (e *Estimates) Ready() bool { return len(e.Ranked) > 0 }

// HeavyTailed reports whether rare slow runs make up much of the mean cost. Scores
// hardly show those, so only many shared runs can prove a configuration good.
func (e *Estimates) HeavyTailed() bool { return e.Model.Skew() > 2 }

// basins returns the best places that a ridge parts from all better ones.
func basins(h *history.History, surface *regression.Function, ranked []acquisition.Point) (others []*history.Candidate) {
	floors := []acquisition.Point{ranked[0]}
	for _, p := range ranked[1:] {
		if !slices.ContainsFunc(floors, func(floor acquisition.Point) bool { return !Separated(h.Categories, surface, p.X, floor.X) }) {
			floors, others = append(floors, p), append(others, h.Candidate(p.Config))
		}
		if len(others) == maxBasins {
			break
		}
	}
	return others
}

// Separated reports whether the straight way from a to b rises above both.
func Separated(categories []int, surface *regression.Function, a, b []float64) bool {
	ends, between := max(surface.At(a), surface.At(b)), slices.Clone(a)
	for _, share := range []float64{0.5, 0.25, 0.75} {
		for j := range a {
			if categories[j] == 0 && !math.IsNaN(b[j]) {
				between[j] = a[j] + share*(b[j]-a[j])
			}
		}
		if surface.At(between) > ends+0.01 {
			return true
		}
	}
	return false
}

// Score returns the model's score for c, corrected by c's own runs.
func (e *Estimates) Score(c *history.Candidate) float64 {
	mean, ok := e.predicted[c]
	if !ok {
		mean = e.Model.Mean(c.X) + acquisition.Penalty(e.Model, c.X, acquisition.Tolerance) + caution*e.Model.StdDev(c.X, e.byDefault)
		e.predicted[c] = mean
	}
	var sum, n float64
	for _, r := range c.Runs {
		if r.Seen > 0 && r.Seen <= e.Seen {
			sum, n = sum+e.Model.residual[r.Seen-1], n+1
		}
	}
	return mean + sum/(n+ownRuns)
}

// raceOrder orders the instances for racing. Those that weigh more in the mean
// cost move forward, so that a short race is won where it matters.
func raceOrder(h *history.History, m *Fit) []history.Round {
	raceOrder, lateness := make([]history.Round, h.Instances), make([]float64, h.Instances)
	for at, instance := range h.Order {
		raceOrder[at], lateness[at] = at, math.Log(float64(at+1))-m.logWeight[instance]
	}
	slices.SortStableFunc(raceOrder, func(a, b history.Round) int { return cmp.Compare(lateness[a], lateness[b]) })
	return raceOrder
}

// Raced returns the k-th round in the order raced.
func (e *Estimates) Raced(k int) history.Round {
	return e.raceOrder[k%len(e.raceOrder)] + k - k%len(e.raceOrder)
}
