package compare

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
)

// Ablation marks the variants of a comparison as a path from a default to a winner.
type Ablation struct {
	// Predicted holds the cost that a model expects of each variant, if there is a model.
	Predicted []float64 `json:"predicted,omitempty"`
}

// Step is what one variant of an ablation measured.
type Step struct {
	Variant string   `json:"variant"`
	Cost    *float64 `json:"cost"` // the mean over instances; nil if every run failed
	// Share is the step's part of the whole path's change in cost, and
	// PredictedShare what the model expected. They are nil where unknown.
	Share          *float64 `json:"share"`
	PredictedShare *float64 `json:"predicted_share"`
	// Test is against the variant before, and nil for the first.
	Test *Contrast `json:"test"`
}

func (s *Summary) steps(ablation *Ablation) (steps []Step) {
	if ablation == nil {
		return nil
	}
	costs := slices.Repeat([]float64{math.NaN()}, len(s.Variants))
	for v, standing := range s.Variants {
		if steps = append(steps, Step{Variant: standing.Name, Cost: meanCost(s.Instances, v)}); steps[v].Cost != nil {
			costs[v] = *steps[v].Cost
		}
	}
	sample := s.sample()
	for v := 1; v < len(steps); v++ {
		test := newContrast(differences(sample, v, v-1))
		test.Variant, test.Against = steps[v].Variant, steps[v-1].Variant
		steps[v].Test, steps[v].Share, steps[v].PredictedShare = &test, shareOfStep(costs, v), shareOfStep(ablation.Predicted, v)
	}
	for i, holm := range stats.Holm(stats.Map(steps[1:], func(step Step) float64 { return step.Test.P })) {
		steps[i+1].Test.Holm, steps[i+1].Test.Significant = holm, holm < significance
	}
	return steps
}

func shareOfStep(costs []float64, step int) *float64 {
	if step >= len(costs) {
		return nil
	}
	share := (costs[step] - costs[step-1]) / (costs[len(costs)-1] - costs[0])
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return nil
	}
	return new(share + 0) // never −0
}
