package estimate

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// What Persistence is taken to be, with the weight of persistencePairs pairs of runs.
	noisyPersistence, deterministicPersistence = 0.025, 0.25
	persistencePairs                           = 15
	// The predicted rate of outliers counts as much as tailRuns of a configuration's own.
	tailRuns = 30
)

// A Belief is what is known of a configuration's mean score.
type Belief struct {
	Mean     float64
	StdDev   float64 // of what only its own runs can tell; it counts those in progress
	Risk     float64 // what failures and outliers add to Mean
	Measured float64 // the share of the mean that is known exactly

	basis prediction // with the surplus that its own runs bear out
}

// ownRuns correct the models' prediction for a configuration by its own results.
// A residual is taken as an effect of the configuration plus noise.
type ownRuns struct {
	Persistence float64 // the effect's share of a residual's variance
	variance    float64

	predicted   map[*history.Candidate]prediction
	residuals   []residual         // by result
	rounds      map[level]residual // sums, each result weighted by how good its setting is
	best, width float64
}

// A level is a round at one fidelity.
type level struct{ round, reduction int }

type prediction struct{ mean, penalty, surplus float64 }

type residual struct{ value, weight float64 }

func (e *Estimates) prediction(c *history.Candidate) prediction {
	p, ok := e.predicted[c]
	if !ok {
		tried := slices.ContainsFunc(slices.Concat(c.Runs, c.Short), func(r *history.Run) bool { return 0 < r.Seen && r.Seen <= e.seen })
		p = prediction{e.Mean(c.X, tried), e.failurePenalty(c.X, Tolerance), e.surplus(c.X)}
		e.predicted[c] = p
	}
	return p
}

// observe takes in the results up to a number.
func (e *Estimates) observe(results int) {
	for _, r := range e.h.Results[len(e.residuals):results] {
		var own residual
		if k, known := e.place[e.h.task(r)]; known && !r.Failed() {
			mean := e.prediction(r.By).mean
			if own.value = e.Score(k, r.CostAt(e.h.cost)) - mean; r.Succeeded() || own.value > 0 {
				own.weight = 1 / (1 + stats.Square(max(mean-e.best, 0)/e.width))
			}
		}
		sum := e.rounds[level{r.Round, r.Reduction}]
		e.residuals, e.rounds[level{r.Round, r.Reduction}] = append(e.residuals, own), residual{sum.value + own.weight*own.value, sum.weight + own.weight}
	}
}

// residualOf returns how much worse a run did than predicted, against other
// good settings in its round. Its weight is 0 if that is not known.
func (e *Estimates) residualOf(r *history.Run) residual {
	if r.Seen == 0 || r.Seen > len(e.residuals) || e.residuals[r.Seen-1].weight == 0 {
		return residual{}
	}
	own, all := e.residuals[r.Seen-1], e.rounds[level{r.Round, r.Reduction}]
	if e.h.Deterministic {
		return residual{own.value - all.value/(all.weight+1), 1}
	}
	others := all.weight - own.weight
	if others < 1e-9 {
		return residual{}
	}
	return residual{own.value - (all.value-own.weight*own.value)/others, others / (others + 1)}
}

// measureOwnRuns regresses the later residuals of each configuration on its
// first. That is not biased by which configurations were run again.
func (e *Estimates) measureOwnRuns() {
	e.predicted, e.rounds = map[*history.Candidate]prediction{}, map[level]residual{}
	fitted := e.lead().Diagnostics().Fitted
	e.best = slices.Min(fitted)
	e.width = max(stats.Quantile(fitted, 0.3)-e.best, e.NoiseSD(), 1e-9)
	e.observe(e.seen)
	first := map[*history.Candidate]float64{}
	var cross, squares, all, n float64
	for id, r := range e.h.Results[:e.seen] {
		own := e.residualOf(r)
		own.weight *= e.residuals[id].weight
		all, n = all+own.weight*own.value*own.value, n+own.weight
		if before, again := first[r.By]; again {
			cross, squares = cross+own.weight*before*own.value, squares+own.weight*before*before
		} else if own.weight > 0 {
			first[r.By] = own.value
		}
	}
	e.variance = (all + 1e-12) / (n + 1e-6)
	prior, usual := persistencePairs*e.variance, noisyPersistence
	if e.h.Deterministic {
		usual = deterministicPersistence
	}
	e.Persistence = stats.Clamp((cross+prior*usual)/(squares+prior), 0.02, 0.9)
}

// Belief returns what the fit and all results say of c.
func (e *Estimates) Belief(c *history.Candidate) Belief {
	if e.fitted == nil {
		return Belief{}
	}
	e.observe(len(e.h.Results))
	return e.belief(c)
}

func (e *Estimates) belief(c *history.Candidate) (b Belief) {
	p := e.prediction(c)
	var sum, n, measured, issued, results, failures, surplus float64
	for _, r := range slices.Concat(c.Runs, c.Short) {
		own := e.residualOf(r)
		sum, n = sum+own.weight*own.value, n+own.weight
		if weight := e.Weights[r.Instance]; e.h.Deterministic && r.Reduction == 0 {
			measured, b.Measured, issued = measured+weight*own.weight*own.value, b.Measured+weight*own.weight, issued+weight
		}
		if r.Seen > 0 && r.Seen <= len(e.residuals) {
			if results, surplus = results+1, surplus+e.disasters[r.Seen-1]; r.Failed() && !e.excused[e.h.task(r)] {
				failures++
			}
		}
	}
	priorRuns := 1/e.Persistence - 1
	b.basis = prediction{p.mean, p.penalty, (tailRuns*p.surplus + surplus) / (tailRuns + results)}
	b.Risk = e.riskAt(b, p.mean)
	b.Mean = p.mean + measured + (1-b.Measured)*sum/(n+priorRuns) + b.Risk
	if e.h.Deterministic {
		b.Mean += failureScore * failures
	} else {
		b.Mean += failureScore * failures / (results + history.RoundSize)
	}
	open := max(1-issued, 0)
	spread := open * open * e.Persistence * priorRuns / (float64(len(c.Runs)) + priorRuns)
	if e.h.Deterministic {
		spread += open * (1 - e.Persistence) / float64(e.h.Instances)
	}
	b.StdDev = math.Sqrt(e.variance * spread)
	return b
}

func (e *Estimates) riskAt(b Belief, score float64) float64 {
	return (1 - b.Measured) * (b.basis.penalty + e.Shift(score, b.basis.surplus))
}

// RiskOver returns how much riskier c is than a rival. Both are taken at the
// rival's score, as one surplus moves a good score further than a poor one.
func (e *Estimates) RiskOver(c, rival *history.Candidate) float64 {
	theirs := e.Belief(rival)
	return e.riskAt(e.Belief(c), theirs.basis.mean) - theirs.Risk
}

// StdDevFromDefault returns how far the models may be off about c's lead over the default.
func (e *Estimates) StdDevFromDefault(c *history.Candidate) float64 {
	if _, ok := e.fromDefault[c]; !ok {
		e.fromDefault[c] = e.StdDev(c.X, e.h.Default.X)
	}
	return e.fromDefault[c]
}

// MeanCost returns c's mean over the instances: exact if it can be, and otherwise estimated.
func (e *Estimates) MeanCost(c *history.Candidate) float64 {
	if e.h.IsComplete(c) || !e.Ready() {
		return c.MeanCost(e.h.cost)
	}
	return e.SeenCost(e.Belief(c).Mean)
}
