package explain

import (
	"math"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Trial is one calibration run that has a cost.
type Trial struct {
	Number int     // among all the runs, from 1
	Cost   float64 // as on an average instance
	// Best is the cost of the best setting up to this run: predicted, unless
	// costs are exact, and NaN if they are neither.
	Best float64
	// AtLeast is 0 unless the run was capped or timed out. It is then the time
	// that the run had taken, as on an average instance, and Cost is estimated or a penalty.
	AtLeast float64
	Run     *journal.Run
}

func (m *model) history() []Trial {
	var estimates []float64
	if m.Usable {
		// The least of many noisy predictions is too low, so none may beat the winner's.
		winner := m.predict(m.study.Best)
		estimates = stats.Map(m.predicted, func(y float64) float64 { return max(y, winner) })
	}
	if m.study.Deterministic && len(m.study.Instances) <= 1 && !m.study.Runtime {
		estimates = m.y
	}
	trials, best, shifts := make([]Trial, len(m.y)), math.Inf(1), m.shifts()
	for i, y := range m.y {
		run := &m.study.Runs[m.runs[i]]
		trials[i] = Trial{Number: m.runs[i] + 1, Cost: m.cost(y), Best: math.NaN(), Run: run}
		if run.Status != target.OK {
			bound := run.Cost
			if run.Status == target.TimedOut {
				bound = m.study.Cutoff
			}
			trials[i].AtLeast = m.scale.cost(m.of(bound) + shifts[run.Instance])
		}
		if estimates != nil {
			best = min(best, estimates[i])
			trials[i].Best = m.cost(best)
		}
	}
	return trials
}

// shifts returns how far levelling has moved the finished runs of each instance.
func (m *model) shifts() map[string]float64 {
	shifts, counts := map[string]float64{}, map[string]float64{}
	for i, y := range m.y {
		if run := m.study.Runs[m.runs[i]]; run.Status == target.OK {
			counts[run.Instance]++
			shifts[run.Instance] += (y - m.of(m.costs[i]) - shifts[run.Instance]) / counts[run.Instance]
		}
	}
	return shifts
}
