package tuner

import (
	"math"
	"time"

	"github.com/aeatune/aeatune/tuner/journal"
)

// rounding is the error that a sum of shares of runs may have.
const rounding = 1e-9

// spent returns the reason to propose no more, if the budget gives one.
func (c *calibration) spent() journal.Reason {
	switch runs := c.log.Budget.Runs; {
	case runs > 0 && c.Spent() >= float64(runs)-rounding:
		return journal.RunsSpent
	case c.timeShare() >= 1:
		return journal.TimeSpent
	}
	return ""
}

// exhausted returns the reason why the search has no more to propose. With
// levels of fidelity, what is left of the budget may be too little for a run.
func (c *calibration) exhausted() journal.Reason {
	if runs := c.log.Budget.Runs; runs > 0 && float64(runs)-c.Spent() < 1-rounding {
		return journal.RunsSpent
	}
	return journal.SpaceCovered
}

// earlyStop returns the reason to propose no more, if the terms give one.
func (c *calibration) earlyStop() journal.Reason {
	if c.log.Terms.StopAt == nil && c.log.Terms.StopAfter == 0 || !c.succeeded {
		return ""
	}
	switch reached, stalled := c.Stopped(); {
	case reached:
		return journal.CostReached
	case stalled:
		return journal.Stalled
	}
	return ""
}

// timeShare is the share used of the tighter of the budgets in time.
func (c *calibration) timeShare() (share float64) {
	if limit := c.log.Budget.Seconds; limit > 0 {
		share = time.Since(c.began).Seconds() / limit
	}
	if limit := c.log.Budget.TargetSeconds; limit > 0 {
		share = max(share, c.targetSpent/limit)
	}
	return share
}

// share is the share used of the tightest budget.
func (c *calibration) share() float64 {
	share := c.timeShare()
	if limit := c.log.Budget.Runs; limit > 0 {
		share = max(share, c.fullRuns/float64(limit))
	}
	return min(share, 1)
}

// expectedRuns is the number of full runs that the budget will allow. Under a
// budget in time it is an estimate from the pace so far.
func (c *calibration) expectedRuns() int {
	expected := defaultRuns
	if share := c.timeShare(); share > 0 && len(c.finished) > 0 {
		expected = int(min(c.fullRuns/share, 1e9))
	} else if c.log.Budget.Runs > 0 {
		return c.log.Budget.Runs
	}
	expected = max(expected, int(math.Ceil(c.Spent()))+1)
	if limit := c.log.Budget.Runs; limit > 0 {
		return min(expected, limit)
	}
	return expected
}

// deadline is when runs in flight are given up; zero without a budget on the clock.
func (c *calibration) deadline() time.Time {
	if c.log.Budget.Seconds == 0 {
		return time.Time{}
	}
	return c.began.Add(duration(c.log.Budget.Seconds))
}

func duration(seconds float64) time.Duration {
	const longest = 5e9 // what a Duration holds, with room to add to it
	return time.Duration(min(seconds, longest) * float64(time.Second))
}
