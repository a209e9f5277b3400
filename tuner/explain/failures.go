package explain

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Failure is the runs, of calibration or test, that failed for one cause. Capped runs did not fail.
type Failure struct {
	Status target.Status `json:"status"`
	Cause  string        `json:"cause"`
	Runs   int           `json:"runs"`
	// Setting, Instance and Detail are those of the first such run.
	Setting  string `json:"setting"`
	Instance string `json:"instance"`
	Detail   string `json:"detail"`
}

func failed(run journal.Run) bool { return run.Status != target.OK && run.Status != target.Capped }

func failuresOf(study *tuner.Study) (failures []Failure) {
	place := map[[2]string]int{}
	for _, run := range slices.Concat(study.Runs, study.Tests) {
		if !failed(run) {
			continue
		}
		key := [2]string{string(run.Status), run.Cause}
		if _, ok := place[key]; !ok {
			place[key] = len(failures)
			failures = append(failures, Failure{
				Status: run.Status, Cause: cmp.Or(run.Cause, string(run.Status)),
				Setting: run.Config.String(), Instance: run.Instance, Detail: run.Detail,
			})
		}
		failures[place[key]].Runs++
	}
	slices.SortStableFunc(failures, func(a, b Failure) int { return cmp.Compare(b.Runs, a.Runs) })
	return failures
}

// withFailures adds the runs without a cost to the observations, as no better
// than the worst. Failures that strike at random say nothing of settings, and are left out.
func (m *model) withFailures() (x [][]float64, y []float64) {
	x, y = slices.Clone(m.x), slices.Clone(m.y)
	worst := slices.Max(y)
	if worst == slices.Min(y) {
		worst++
	}
	for _, run := range m.study.Runs {
		if _, ok := m.study.Cost(run); !ok {
			x, y = append(x, m.study.Space.Encode(run.Config)), append(y, worst)
		}
	}
	// Where a deterministic target has run on everything, nothing was chance.
	if len(x) > len(m.x) && m.study.Stop != journal.SpaceCovered && !m.failuresFollowSettings(x) {
		return m.x, m.y
	}
	return x, y
}

// failuresFollowSettings reports whether a forest can tell the rows beyond the
// observations from those. It sees each setting once: a repeat would give itself away.
func (m *model) failuresFollowSettings(x [][]float64) bool {
	var rows [][]float64
	var failing []float64
	for _, i := range surrogate.Scattered(x, m.categories, 1000) {
		if rows, failing = append(rows, x[i]), append(failing, 0); i >= len(m.x) {
			failing[len(failing)-1] = 1
		}
	}
	forest := surrogate.Fit(rows, failing, surrogate.Settings{Categories: m.categories, Trees: 16, LeafSize: 2, Seed: m.study.Seed})
	return forest.OutOfBagError() < (1-poor)*stat.PopVariance(failing, nil)
}
