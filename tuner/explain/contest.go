package explain

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
func shared(study *tuner.Study, runs []journal.Run) (instances []Instance) {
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
	place, counts := map[string]int{}, map[string]float64{}
	for _, run := range runs {
		on := occasion{run.Instance, run.Visit}
		ours, haveOurs := winner[on]
		theirs, haveTheirs := standard[on]
		if delete(winner, on); !haveOurs || !haveTheirs {
			continue
		}
		if counts[run.Instance]++; counts[run.Instance] == 1 {
			place[run.Instance] = len(instances)
			instances = append(instances, Instance{Name: run.Instance})
		}
		i, n := &instances[place[run.Instance]], counts[run.Instance]
		i.Winner, i.Default = i.Winner+(ours/n-i.Winner/n), i.Default+(theirs/n-i.Default/n)
	}
	return instances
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
		return "No setting tried has been better than the default."
	case c.isExact():
		return fmt.Sprintf("The target is deterministic and has no instances, so this is exact: a cost of %s against the default's %s.",
			words.Figure(c.calibration[0].Winner), words.Figure(c.calibration[0].Default))
	}
	text := "There are no test instances, so there is no independent verdict."
	if len(c.TestInstances) > 0 {
		text = "The verdict comes when the runs on test instances are in."
	}
	if winner, standard := costsOf(c.calibration); len(winner) > 0 {
		text += fmt.Sprintf(" On the calibration runs that they shared, which flatter the winner, its mean cost is %s against the default's %s.",
			words.Figure(stats.Mean(winner)), words.Figure(stats.Mean(standard)))
	}
	return text
}

// advice warns where the test does not bear out the calibration.
func (c contest) advice() []string {
	if c.Verdict == nil || len(c.test) == 0 || len(c.calibration) == 0 {
		return nil
	}
	const remedy = " Calibrate on more instances, and on ones like those you care about."
	before, beforeDefault := costsOf(c.calibration)
	after, afterDefault := costsOf(c.test)
	promised, _, _ := c.excess(floats.SubTo(beforeDefault, beforeDefault, before))
	kept, _, atMost := c.excess(floats.SubTo(afterDefault, afterDefault, after))
	if promised > 0 && atMost < promised/2 {
		return []string{fmt.Sprintf("Test results are much worse than calibration: the winner's gain over the default fell from %s to %s.%s",
			words.Figure(promised), words.Figure(kept), remedy)}
	}
	was, _, wasAtMost := c.excess(before)
	is, isAtLeast, _ := c.excess(after)
	if isAtLeast > wasAtMost && is-was > math.Abs(was)/2 {
		return []string{fmt.Sprintf("Test results are much worse than calibration: the winner's mean cost is %s there against %s, so the two sets of instances are not alike.%s",
			words.Figure(stats.Mean(after)), words.Figure(stats.Mean(before)), remedy)}
	}
	return nil
}

// excess returns the mean of costs, as a loss, with its 95% interval. One cost is taken as exact.
func (c contest) excess(costs []float64) (middle, low, high float64) {
	losses := stats.Map(costs, func(cost float64) float64 { return stats.Loss(c.Maximize, cost) })
	if len(losses) == 1 {
		return losses[0], losses[0], losses[0]
	}
	return stats.MeanInterval(losses, 0.95)
}

func costsOf(instances []Instance) (winner, standard []float64) {
	for _, i := range instances {
		winner, standard = append(winner, i.Winner), append(standard, i.Default)
	}
	return winner, standard
}
