package tuner

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// offersInStudies reads a study, with what that learnt from in its turn. Of a
// folder of studies it takes those whose target is most like the present one.
func offersInStudies(h *journal.Header, dir string) (offers []offer, err error) {
	studies, err := OpenAll(filepath.Clean(strings.TrimSuffix(dir, journal.FileName)))
	if err != nil {
		return nil, err
	}
	distances := make([]int, len(studies))
	for i, study := range studies {
		differences, err := (&journal.Header{Target: h.Target}).Differences(journal.Header{Target: study.Target})
		if err != nil {
			return nil, err
		}
		distances[i] = len(differences)
	}
	for i, study := range studies {
		if distances[i] > slices.Min(distances) {
			continue
		}
		if opposed(h, &study.Header) {
			return nil, input.At(study.Dir, 0, "one of the two studies maximises what the other minimises")
		}
		offers = append(offers, offerOf(h, study, study.Dir, study.Runs))
		for _, source := range study.Earlier {
			offers = append(offers, offerOf(h, study, source.Name, source.Runs))
		}
	}
	return offers, nil
}

func opposed(a, b *journal.Header) bool {
	if len(a.Costs) == 0 || len(b.Costs) == 0 {
		return a.Maximize != b.Maximize
	}
	return slices.ContainsFunc(a.Costs, func(cost journal.Cost) bool {
		return slices.Contains(b.Costs, journal.Cost{Name: cost.Name, Maximize: !cost.Maximize})
	})
}

func offerOf(h *journal.Header, study *Study, name string, runs []journal.Run) offer {
	o := offer{name: name, digests: study.Digests}
	for _, p := range study.Space.Parameters() {
		o.parameters = append(o.parameters, p.Name)
	}
	for _, run := range runs {
		if cost, ok := study.Cost(run); ok && run.Status == target.TimedOut {
			run.Status, run.Cost = target.OK, cost // the penalty under that study's time limit
		}
		if len(h.Costs) == 0 {
			run.Costs = nil
		}
		o.runs = append(o.runs, offeredRun{run, run.Config.Values(), study.Fidelity.Share(run.Fidelity) < 1})
	}
	return o
}
