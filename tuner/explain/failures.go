package explain

import (
	"cmp"
	"slices"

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
