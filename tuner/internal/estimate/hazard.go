package estimate

import (
	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// fitHazard learns which configurations fail. It leaves out instances on which
// nothing ran, since those say nothing about configurations, and returns nil
// if the forest predicts no better than chance.
func fitHazard(h *history.History, seen int, scored []int) *surrogate.Forest {
	runs := h.Results[:seen]
	if len(scored) == len(runs) {
		return nil
	}
	usable, alive := make([]bool, len(runs)), map[int]bool{}
	for _, at := range scored {
		usable[at], alive[runs[at].Instance] = true, true
	}
	var x [][]float64
	var failed []float64
	for i, run := range runs {
		switch {
		case usable[i] && !run.Capped():
			x, failed = append(x, run.By.X), append(failed, 0)
		case !usable[i] && alive[run.Instance]:
			x, failed = append(x, run.By.X), append(failed, 1)
		}
	}
	if len(x) < 2 {
		return nil
	}
	settings := surrogate.Settings{Categories: h.Categories, Trees: 16, LeafSize: 2, Seed: h.Seed + uint64(len(runs))}
	if forest := surrogate.Fit(x, failed, settings); forest.OutOfBagError() < stat.Variance(failed, nil) {
		return forest
	}
	return nil
}

// Hazard returns the chance that x fails, or 0 if failures cannot be predicted.
func (f *Fit) Hazard(x []float64) float64 {
	if f.hazard == nil {
		return 0
	}
	chance, _ := f.hazard.Predict(x)
	return chance
}
