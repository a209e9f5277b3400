package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/normalise"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// data is the results that have a cost to learn from.
type data struct {
	*normalise.Sample
	ID       []int // places among all results
	X        [][]float64
	features [][]float64 // by instance
}

func newData(h *history.History, seen int) data {
	d := data{features: h.Features}
	var runs []normalise.Run
	for id, r := range h.Results[:seen] {
		if !r.Failed() {
			d.ID, d.X = append(d.ID, id), append(d.X, r.By.X)
			runs = append(runs, normalise.Run{Instance: r.Instance, Visit: r.Visit, Cost: r.Cost, Capped: r.Capped()})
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
	if len(scored.Instances) > 1 {
		d.describe(scored.Instances, s.LogWeights())
	}
	return scored
}

// describe gives each instance its features, with its weight in the mean cost
// as one more. They are centred by that weight, so a prediction for features of
// 0 is for the instances that decide the mean cost.
func (d data) describe(instances []surrogate.Instance, logWeights []float64) {
	// Among many instances, the few runs on one must not decide everything.
	sorted, spare := slices.Sorted(slices.Values(logWeights)), min(len(logWeights)/10, 1)
	weights := make([]float64, len(instances))
	for k := range logWeights {
		logWeights[k] = stats.Clamp(logWeights[k], sorted[spare], sorted[len(sorted)-1-spare])
		weights[k] = math.Exp(logWeights[k])
	}
	spread := max(stat.PopStdDev(logWeights, nil), 0.5)
	for k := range instances {
		if instances[k].Features = []float64{logWeights[k] / spread}; d.features != nil {
			instances[k].Features = append(instances[k].Features, d.features[instances[k].ID]...)
		}
	}
	centre, total := make([]float64, len(instances[0].Features)), floats.Sum(weights)
	for k, instance := range instances {
		floats.AddScaled(centre, weights[k]/total, instance.Features)
	}
	for _, instance := range instances {
		floats.Sub(instance.Features, centre)
	}
}
