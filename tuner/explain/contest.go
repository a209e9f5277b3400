package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Instance holds the mean costs of the winner and the default on one instance,
// over the seeds on which both have one.
type Instance struct {
	Name    string  `json:"name"`
	Winner  float64 `json:"winner"`
	Default float64 `json:"default"`
}

// A contest sets the winner against the default.
type contest struct {
	*tuner.Study
	calibration, test []Instance
}

// shared leaves out capped runs, whose costs are not known.
func shared(study *tuner.Study, runs []journal.Run) []Instance {
	type occasion struct {
		instance string
		visit    int
	}
	costsOf := func(key string) map[occasion]float64 {
		costs := map[occasion]float64{}
		for _, run := range runs {
			if cost, ok := study.Cost(run); ok && run.Status != target.Capped && run.Config.Key() == key {
				costs[occasion{run.Instance, run.Visit}] = cost
			}
		}
		return costs
	}
	winner, standard := costsOf(study.Best.Key()), costsOf(study.Space.Default().Key())
	var names []string
	ours, theirs := map[string][]float64{}, map[string][]float64{}
	for _, run := range runs {
		on := occasion{run.Instance, run.Visit}
		a, haveOurs := winner[on]
		b, haveTheirs := standard[on]
		if delete(winner, on); haveOurs && haveTheirs {
			names = append(names, run.Instance)
			ours[run.Instance], theirs[run.Instance] = append(ours[run.Instance], a), append(theirs[run.Instance], b)
		}
	}
	return stats.Map(stats.Distinct(names), func(name string) Instance {
		i := Instance{name, stats.Mean(ours[name]), stats.Mean(theirs[name])}
		if stats.Tied(stats.MeanDifference(ours[name], theirs[name]))[0] == 0 {
			i.Winner = i.Default
		}
		return i
	})
}

func (c contest) defaultLeads() bool { return c.Best.Key() == c.Space.Default().Key() }

// isExact reports whether one run of each shows the winner to be better.
func (c contest) isExact() bool {
	return c.Deterministic && !c.Runtime && len(c.Instances)+len(c.TestInstances) == 0 &&
		len(c.calibration) == 1 && stats.Loss(c.Maximize, c.calibration[0].Winner) < stats.Loss(c.Maximize, c.calibration[0].Default)
}

func (c contest) hasCosts() bool {
	return slices.ContainsFunc(c.Runs, func(run journal.Run) bool { return run.Status == target.OK })
}

func (c contest) headline() string {
	switch {
	case len(c.Runs) == 0:
		return "No run has finished yet"
	case !c.hasCosts():
		return "Every run failed"
	case c.Stop == "":
		return "The study is unfinished"
	case c.defaultLeads():
		return "Nothing beat the default"
	case c.isExact():
		return "The winner is better than the default"
	case c.Verdict == nil:
		return "A winner, but untested"
	case c.Verdict.Conclusion() != string(c.Verdict.Outcome):
		return "The winner is ahead, but the test is inconclusive"
	}
	return fmt.Sprintf("The winner is %s than the default", c.Verdict.Outcome)
}

func (c contest) verdict() string {
	switch {
	case !c.hasCosts():
		return "There is no winner: the setting shown is the default."
	case c.Verdict != nil:
		return c.Verdict.String()
	case c.defaultLeads():
		return "No setting tried has been better than the default." + c.measured("Its")
	case c.isExact():
		winner, standard := words.Apart(c.calibration[0].Winner, c.calibration[0].Default)
		return fmt.Sprintf("The target is deterministic and has no instances, so this is exact: a cost of %s against the default's %s.", winner, standard)
	}
	text := "There are no test instances, so there is no independent verdict."
	if len(c.TestInstances) > 0 {
		text = "The verdict comes when the runs on test instances are in."
	}
	text += c.measured("The winner's")
	if winner, standard := costsOf(c.calibration); len(winner) > 0 {
		ours, theirs := words.Apart(stats.Mean(winner), stats.Mean(standard))
		text += fmt.Sprintf(" Where the two shared instance and seed, it is %s against the default's %s. Calibration runs flatter the winner.", ours, theirs)
	}
	return text
}

// measured gives the figure with which the progress lines end.
func (c contest) measured(whose string) string {
	own := c.RunsOf(c.Best)
	if math.IsNaN(c.MeanCost(own)) {
		return ""
	}
	return fmt.Sprintf(" %s mean cost in %s is %s.", whose, words.Counted(len(own), "calibration run"), words.Figure(c.MeanCost(own)))
}

func costsOf(instances []Instance) (winner, standard []float64) {
	for _, i := range instances {
		winner, standard = append(winner, i.Winner), append(standard, i.Default)
	}
	return winner, standard
}
