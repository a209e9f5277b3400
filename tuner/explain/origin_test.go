package explain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

func TestShortRunsDoNotMisleadAndTheProposerIsNamed(t *testing.T) {
	space, err := spaces.New(spaces.Real("x0", 0, 1), spaces.Real("x1", 0, 1))
	if err != nil {
		t.Fatal(err)
	}
	header := journal.Header{Space: space, Fidelity: journal.Fidelity{Name: "epochs", Levels: []float64{1, 9}}}
	study := sampled(t, header, 180, nil, costing(func(_ target.Request, x0, _ float64) float64 { return x0 }))
	for i := range study.Runs {
		run := &study.Runs[i]
		if run.Fidelity = 9; i%3 > 0 {
			run.Fidelity, run.Cost = 1, 10*run.Config.Float("x1")
		}
	}
	study.Best, study.Runs[6].Proposer = study.Runs[6].Config, "forest"
	e, err := explain.Study(study)
	if err != nil {
		t.Fatal(err)
	}
	if p := e.Parameters[0]; p.Name != "x0" || p.Importance < 0.9 || len(e.History) != 60 || e.History[59].Number != 178 {
		t.Errorf("%s has the importance %v; history %v", p.Name, p.Importance, e.History)
	}
	if e.Proposer != "forest" || !slices.ContainsFunc(e.Notes, func(note string) bool { return strings.Contains(note, "random forest (forest) in run 7") }) {
		t.Errorf("%q: %q", e.Proposer, e.Notes)
	}
}
