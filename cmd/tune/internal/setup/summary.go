package setup

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Summary is the result of a plan: rows like the paper's Table 2 for built-in
// algorithms, and the winner beside the default for a program.
func Summary(studies []*tuner.Study) (t render.Table) {
	for _, study := range studies {
		if what, _ := targetspec.Of(study.Target); what.Builtin != nil {
			t.Add(append([]string{what.Builtin.Problem, what.Builtin.Algorithm}, calibrated(study)...)...)
		} else {
			return parameters(study)
		}
	}
	t.Header = []string{"Problem", "Algorithm", "Calibrated setting"}
	if slices.ContainsFunc(studies, func(s *tuner.Study) bool { return s.Verdict != nil }) {
		t.Header = append(t.Header, "Deviation %", "At start %", "p", "Verdict")
		t.Notes = []string{"Deviation: mean % behind the reference value on the test instances, calibrated and at the mid-range start."}
	}
	for _, study := range studies {
		t.Notes = stats.Distinct(append(t.Notes, render.RoundingOf(&study.Header).Notes(study.Best)...))
	}
	if len(studies) == 1 {
		t.Notes = append(t.Notes, closingWords(studies[0])...)
	} else if slices.ContainsFunc(studies, func(s *tuner.Study) bool { return s.Stop == "" }) {
		t.Notes = append(t.Notes, "Unfinished: these are the best settings so far.")
	}
	for i := 0; len(studies) > 1 && i < len(studies); i++ {
		for _, warning := range studies[i].Warnings() {
			t.Notes = append(t.Notes, filepath.Base(studies[i].Dir)+": "+warning)
		}
	}
	return t
}

func calibrated(study *tuner.Study) []string {
	cells := []string{render.RoundingOf(&study.Header).Setting(study.Best)}
	if v := study.Verdict; v != nil {
		winner, standard := words.Apart(v.Winner, v.Default)
		cells = append(cells, winner, standard, words.P(v.P), v.Conclusion())
	}
	return cells
}

func parameters(study *tuner.Study) render.Table {
	rounding := render.RoundingOf(&study.Header)
	t := render.Table{Header: []string{"Parameter", "Winner", "Default"}, Notes: append(rounding.Notes(study.Best), closingWords(study)...)}
	if study.Stop == "" {
		t.Header[1] = "Best so far"
	}
	standard := study.Space.Default()
	for name, value := range study.Best.All() {
		t.Add(name, rounding.Value(name, value), standard.Text(name))
	}
	return t
}

func closingWords(study *tuner.Study) []string {
	lines := []string{words.Counted(len(study.Runs), "run") + fullRuns(study) + failures(study.Runs) + "; " + map[journal.Reason]string{
		"":                   "unfinished.",
		journal.RunsSpent:    "the budget is spent.",
		journal.TimeSpent:    "the time is spent.",
		journal.SpaceCovered: "the whole space is covered.",
		journal.NothingRan:   "none succeeded.",
		journal.CostReached:  "the cost to stop at is reached. To go on, change --stop-at or leave it out.",
		journal.Stalled:      "no improvement for a while. To go on, raise --stop-after or leave it out.",
	}[study.Stop]}
	if own := study.RunsOf(study.Best); study.Verdict == nil && !math.IsNaN(study.MeanCost(own)) {
		lines = append(lines, fmt.Sprintf("The best setting's mean cost in %s is %s.", words.Counted(len(own), "calibration run"), words.Figure(study.MeanCost(own))))
	}
	switch {
	case study.Verdict != nil:
		lines = append(lines, study.Verdict.String())
	case study.Stop == "":
	case study.Best.Key() == study.Space.Default().Key():
		lines = append(lines, "No setting tried was better than the default.")
	case len(study.Instances) > 1:
		lines = append(lines, "For a verdict on unseen instances, tune with --test-instances or --hold-out.")
	case len(study.Instances)+len(study.TestInstances) == 0 && !study.Deterministic:
		lines = append(lines, "For a verdict on fresh seeds, repeat the command with --test-seeds 30.")
	}
	return append(lines, study.Warnings()...)
}

func fullRuns(study *tuner.Study) string {
	if study.Fidelity.Full() == 0 {
		return ""
	}
	return fmt.Sprintf(" (worth %s full ones)", words.Figure(study.Fidelity.Spent(study.Runs)))
}

func failures(runs []journal.Run) string {
	failed := 0
	for _, run := range runs {
		if run.Status != target.OK && run.Status != target.Capped {
			failed++
		}
	}
	if failed == 0 {
		return ""
	}
	return fmt.Sprintf(", of which %d failed ('tune show' says why)", failed)
}
