package estimate

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// The sizes of the features that mark an earlier study and the lowest fidelity,
// where those of instances have a spread of 1. The larger, the more the best setting may differ there.
const earlierRemoteness, shortRemoteness = 1, 7

// A source is what one chain of fits learns from.
type source struct {
	*history.History
	cost     int            // which of the costs
	earlier  []*history.Run // from other studies; their instances are negative
	fullOnly bool           // short runs are left out
}

// results yields the earlier runs, with negative numbers, and then the first results.
func (s source) results(seen int) iter.Seq2[int, *history.Run] {
	return func(yield func(int, *history.Run) bool) {
		for i, r := range slices.Concat(s.earlier, s.Results[:seen]) {
			if (r.Reduction == 0 || !s.fullOnly) && !yield(i-len(s.earlier), r) {
				return
			}
		}
	}
}

// task numbers an instance at a level of fidelity. To a model each is an instance.
func (s source) task(r *history.Run) int { return r.Instance + r.Reduction*s.Instances }

// data is the results that have a cost to learn from.
type data struct {
	*normalise.Sample
	of source
	ID []int
	X  [][]float64
}

func newData(s source, seen int) data {
	d := data{of: s}
	var runs []normalise.Run
	for id, r := range s.results(seen) {
		if !r.Failed() && len(r.Further) >= s.cost {
			d.ID, d.X = append(d.ID, id), append(d.X, r.By.X)
			runs = append(runs, normalise.Run{
				Instance: s.task(r), Visit: r.Visit, Cost: r.CostAt(s.cost), Capped: r.Capped(), Auxiliary: id < 0 || r.Reduction > 0,
			})
		}
	}
	kept := normalise.NewSample(runs).Genuine()
	d.Sample, d.ID, d.X = normalise.NewSample(stats.Pick(runs, kept)), stats.Pick(d.ID, kept), stats.Pick(d.X, kept)
	return d
}

// scored returns what a model is fitted to.
func (d data) scored(s normalise.Scores) surrogate.Data {
	scored := surrogate.Data{X: d.X, Y: s.Y, Excess: s.Excess, Imputed: s.Imputed, ID: d.ID}
	for k, weight := range s.LogWeights() {
		rows := d.ByInstance[k]
		scored.Instances = append(scored.Instances, surrogate.Instance{ID: d.Runs[rows[0]].Instance, Rows: rows, BySeed: d.BySeed[k], LogWeight: weight})
	}
	if d.of.Instances > 1 {
		d.describe(scored.Instances)
	}
	for k := range scored.Instances {
		instance := &scored.Instances[k]
		if len(d.of.Levels) > 1 {
			// Learning curves mostly follow a power law.
			gap := func(reduction int) float64 { return 1/math.Sqrt(d.of.Share(reduction)) - 1 }
			instance.Features = append(instance.Features, shortRemoteness*gap(max(instance.ID, 0)/d.of.Instances)/gap(len(d.of.Levels)-1))
		}
		if d.of.earlier != nil {
			instance.Features = append(instance.Features, earlierRemoteness*float64(min(max(-instance.ID, 0), 1)))
		}
	}
	return scored
}

// describe gives each instance its features, with its weight in the mean cost
// as one more. They are centred by that weight, so a prediction for features of
// 0 is for the instances that decide the mean cost.
func (d data) describe(instances []surrogate.Instance) {
	var counted []int
	var logWeights []float64
	for k := range instances {
		if instances[k].Features = []float64{0}; d.of.Features != nil {
			instances[k].Features = make([]float64, 1+len(d.of.Features[0]))
		}
		if !d.Runs[instances[k].Rows[0]].Auxiliary {
			counted, logWeights = append(counted, k), append(logWeights, instances[k].LogWeight)
		}
	}
	if len(counted) < 2 {
		return
	}
	// Among many instances, the few runs on one must not decide everything.
	sorted, spare := slices.Sorted(slices.Values(logWeights)), min(len(logWeights)/10, 1)
	weights := make([]float64, len(counted))
	for i := range logWeights {
		logWeights[i] = stats.Clamp(logWeights[i], sorted[spare], sorted[len(sorted)-1-spare])
		weights[i] = math.Exp(logWeights[i])
	}
	spread, total := max(stat.PopStdDev(logWeights, nil), 0.5), floats.Sum(weights)
	centre := make([]float64, len(instances[0].Features))
	for i, k := range counted {
		if instances[k].Features[0] = logWeights[i] / spread; d.of.Features != nil {
			copy(instances[k].Features[1:], d.of.Features[instances[k].ID])
		}
		floats.AddScaled(centre, weights[i]/total, instances[k].Features)
	}
	for _, k := range counted {
		floats.Sub(instances[k].Features, centre)
	}
}

// withoutSeeds is like scored, with the offset of each seed taken out too, as
// far as the runs that share it differ from their predictions.
func (d data) withoutSeeds(s normalise.Scores, predicted []float64) surrogate.Data {
	scored := d.scored(s)
	scored.Y = slices.Clone(s.Y)
	for _, rows := range slices.Concat(d.BySeed...) {
		offset := stats.MeanOf(s.Y, rows) - stats.MeanOf(predicted, rows)
		for _, i := range rows {
			scored.Y[i] -= offset
		}
	}
	return scored
}
