package surrogate

import (
	"math"
	"math/rand/v2"
	"testing"
)

// onTwoInstances has runs on one instance that likes a low x[0], and on one, nine times as heavy, that likes it high.
func onTwoInstances(noise float64) (d Data) {
	rng := rand.New(rand.NewPCG(1, 2))
	d.Instances = []Instance{{Features: []float64{-1}}, {ID: 1, Features: []float64{1}, LogWeight: math.Log(9)}}
	for i := range 400 {
		x, on := []float64{rng.Float64(), float64(rng.IntN(3))}, &d.Instances[i%2]
		d.X, d.Y, on.Rows = append(d.X, x), append(d.Y, on.Features[0]*(0.5-x[0])+x[1]+noise*rng.NormFloat64()), append(on.Rows, i)
	}
	d.Excess, d.Imputed = make([]float64, 400), make([]float64, 400)
	return d
}

func TestForestModelAveragesOverInstancesByWeight(t *testing.T) {
	m := NewForestModel([]int{0, 3}, 1).Fit(onTwoInstances(0))
	if gap := m.Mean([]float64{0.1, 2}) - m.Mean([]float64{0.9, 2}); math.Abs(gap-0.64) > 0.15 {
		t.Errorf("the gap is %.2f, and 0.64 in truth", gap)
	}
}

func TestForestModelKnowsItsNoiseAndShrinksByIt(t *testing.T) {
	exact := NewForestModel([]int{0, 3}, 1).Fit(onTwoInstances(0)).(*ForestModel)
	noisy := NewForestModel([]int{0, 3}, 1).Fit(onTwoInstances(1)).(*ForestModel)
	if exact.strength >= noisy.strength || exact.Diagnostics().Noise > 0.02 || math.Abs(noisy.Diagnostics().Noise-1) > 0.35 {
		t.Errorf("strengths %g and %g, noise %.3f and %.3f", exact.strength, noisy.strength, exact.Diagnostics().Noise, noisy.Diagnostics().Noise)
	}
	if x := []float64{0.5, 1}; !(noisy.Bound(x, -1) < noisy.Mean(x) && noisy.StdDev(x, []float64{0.1, 0}) > 0) {
		t.Error("the forest is certain")
	}
}
