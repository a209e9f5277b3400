package setup

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// resumedFromFirstRelease returns the plan that release 0.1.0 made of a scenario,
// if that release began a study with it and today's plan is another. Else it is nil.
func resumedFromFirstRelease(o Options, today *Plan) *Plan {
	if o.ScenarioFile == "" || o.HasIraceFlags() || !input.Exists(cmp.Or(o.Dir, defaultRoot)) {
		return nil
	}
	if today != nil && today.Studies[0].began(recorded(today.Dir)) {
		return nil
	}
	o.AsFirstReleased = true
	earlier, err := plan(o)
	if err != nil {
		return nil
	}
	if j := recorded(earlier.Dir); !earlier.Studies[0].began(j) || j.Version != "0.1.0" {
		return nil
	}
	earlier.Notes = append(earlier.Notes, earlier.Dir+" was begun by tune 0.1.0, and goes on with the scenario as that release read it. "+
		"A study in another --out reads it as docs/scenarios.md says.")
	return earlier
}

// recorded returns the journal in a folder, or nil unless a run in it has succeeded.
func recorded(dir string) *journal.Journal {
	j, err := journal.Read(dir)
	if err != nil || !slices.ContainsFunc(j.Runs, func(run journal.Run) bool { return run.Status == target.OK }) {
		return nil
	}
	return j
}

// began reports whether a journal agrees with the study in all that a scenario's reading decides.
func (s *Study) began(j *journal.Journal) bool {
	return j != nil && sameJSON(j.Target, s.Target) && sameJSON(j.Space.Plain(), s.Space.Plain()) &&
		slices.Equal(j.Instances, s.Instances) && slices.Equal(j.TestInstances, s.TestInstances) && len(j.Features) == len(s.Features) &&
		(!s.Runtime || j.Capping != s.NoCapping && j.Penalty == cmp.Or(s.Penalty, stats.DefaultPenalty))
}

func sameJSON[T json.Marshaler](a, b T) bool {
	first, errA := json.Marshal(a)
	second, errB := json.Marshal(b)
	return errA == nil && errB == nil && bytes.Equal(first, second)
}
