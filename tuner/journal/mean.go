package journal

import (
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// MeanCost returns what runs of one setting measured: the mean over instances
// of the mean on each. It leaves out failures, capped runs and those below full
// fidelity. With no other run it is NaN.
func (h *Header) MeanCost(runs []Run) float64 {
	var costs [][]float64
	place := map[string]int{}
	for _, run := range h.Fidelity.FullRuns(runs) {
		if cost, ok := h.Cost(run); ok && run.Status != target.Capped {
			if _, met := place[run.Instance]; !met {
				place[run.Instance], costs = len(costs), append(costs, nil)
			}
			costs[place[run.Instance]] = append(costs[place[run.Instance]], cost)
		}
	}
	return stats.Mean(stats.Map(costs, stats.Mean))
}

// RunsOf returns the calibration runs of a setting at full fidelity.
func (j *Journal) RunsOf(config spaces.Config) (runs []Run) {
	key := config.Key()
	for _, run := range j.Runs {
		if run.Config.Key() == key && j.Fidelity.Share(run.Fidelity) == 1 {
			runs = append(runs, run)
		}
	}
	return runs
}
