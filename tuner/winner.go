package tuner

import (
	"fmt"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

func runsOf(config spaces.Config, runs []journal.Run) []journal.Run {
	key := config.Key()
	return slices.DeleteFunc(slices.Clone(runs), func(run journal.Run) bool { return run.Config.Key() != key })
}

func succeeded(run journal.Run) bool { return run.Status == target.OK }

// WinnerFailures counts the winner's runs, of calibration and test, that failed or timed out.
func (s *Study) WinnerFailures() (failures int) {
	for _, run := range runsOf(s.Best, slices.Concat(s.Runs, s.Tests)) {
		if !succeeded(run) && run.Status != target.Capped {
			failures++
		}
	}
	return failures
}

// Warnings are what anyone who uses the winner must know, in sentences.
func (s *Study) Warnings() (warnings []string) {
	if !slices.ContainsFunc(s.Runs, succeeded) {
		return nil
	}
	own := runsOf(s.Best, slices.Concat(s.Runs, s.Tests))
	if failures := s.WinnerFailures(); failures > 0 {
		warnings = append(warnings, fmt.Sprintf("The winner failed in %d of its %s.", failures, words.Counted(len(own), "run")))
	}
	if s.Fidelity.Full() > 0 && len(s.Fidelity.FullRuns(own)) == 0 {
		warnings = append(warnings, "The winner has not been run at full fidelity.")
	}
	i := slices.IndexFunc(s.Front, func(p journal.Point) bool { return p.Config.Key() == s.Best.Key() })
	for _, limit := range s.Limits {
		switch {
		case i < 0:
		case !limit.KeptBy(s.Front[i].Costs):
			warnings = append(warnings, fmt.Sprintf("The winner breaks the limit %s, with a mean of %s.", limit, words.Figure(s.Front[i].Costs[limit.Cost])))
		case s.Front[i].TestCosts != nil && !limit.KeptBy(s.Front[i].TestCosts):
			warnings = append(warnings, fmt.Sprintf("In the test the winner breaks the limit %s, with a mean of %s.", limit, words.Figure(s.Front[i].TestCosts[limit.Cost])))
		}
	}
	return warnings
}

// Measure returns a setting's named costs as they were measured at full
// fidelity, in calibration and in the test, each as a mean over instances.
func (s *Study) Measure(config spaces.Config) journal.Point {
	runs := s.RunsOf(config)
	point := journal.Point{Config: config, Costs: s.meanCosts(runs), Runs: len(runs)}
	// Only the seeds that the whole front has met are comparable.
	repeats := frontRepeats(&s.Journal)
	tests := slices.DeleteFunc(runsOf(config, s.Tests), func(run journal.Run) bool { return run.Visit >= repeats })
	if len(tests) == repeats*len(testedOn(&s.Journal)) {
		point.TestCosts = s.meanCosts(tests)
	}
	return point
}

// meanCosts is nil if no run succeeded.
func (s *Study) meanCosts(runs []journal.Run) map[string]float64 {
	if runs = slices.DeleteFunc(slices.Clone(runs), func(run journal.Run) bool { return !succeeded(run) }); len(runs) == 0 {
		return nil
	}
	counts, means := map[string]int{}, map[string]float64{}
	for _, run := range runs {
		counts[run.Instance]++
	}
	for _, run := range runs {
		for _, name := range s.Costs.Names() {
			means[name] = stats.Finite(means[name] + run.Costs[name]/float64(counts[run.Instance]*len(counts)))
		}
	}
	return means
}
