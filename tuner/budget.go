package tuner

import (
	"time"

	"github.com/aeatune/aeatune/tuner/journal"
)

// spent returns the reason to propose no more, if the budget gives one.
func (c *calibration) spent() journal.Reason {
	switch runs := c.log.Budget.Runs; {
	case runs > 0 && c.issued >= runs:
		return journal.RunsSpent
	case c.timeShare() >= 1:
		return journal.TimeSpent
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
		share = max(share, float64(len(c.finished))/float64(limit))
	}
	return min(share, 1)
}

// expectedRuns is the number of runs that the budget will allow. Under a
// budget in time it is an estimate from the pace so far.
func (c *calibration) expectedRuns() int {
	expected := defaultRuns
	if share := c.timeShare(); share > 0 && len(c.finished) > 0 {
		expected = int(min(float64(len(c.finished))/share, 1e9))
	} else if c.log.Budget.Runs > 0 {
		return c.log.Budget.Runs
	}
	if limit := c.log.Budget.Runs; limit > 0 {
		expected = min(expected, limit)
	}
	return max(expected, c.issued+1)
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
