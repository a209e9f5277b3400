package tuner

import (
	"math"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

// see shows the search a result, and records a change of incumbent. A change
// is written before any later run is proposed, so replaying need not look for it.
func (c *calibration) see(run journal.Run) error {
	c.observe(run.Index, run)
	c.seen++
	if c.issued < c.recorded || c.seen <= c.lastChange().Results || !c.succeeded {
		return nil
	}
	return c.recordIncumbent(c.incumbent())
}

func (c *calibration) lastChange() journal.Incumbent {
	if changes := c.log.Incumbents; len(changes) > 0 {
		return changes[len(changes)-1]
	}
	return journal.Incumbent{}
}

func (c *calibration) recordIncumbent(config spaces.Config, cost float64) error {
	if last := c.lastChange(); last.Results > 0 && last.Config.Key() == config.Key() {
		return nil
	}
	change := journal.Incumbent{Results: c.seen, Config: config}
	if !math.IsNaN(cost) && !math.IsInf(cost, 0) {
		change.Cost = &cost
	}
	return c.log.AddIncumbent(change)
}

// conclude records the winner, once no run is in flight.
func (c *calibration) conclude() error {
	if !c.whole() {
		c.journalSearch, c.seen = replayed(&c.log.Journal), len(c.log.Runs)
	}
	for c.seen < len(c.log.Runs) {
		if err := c.see(c.finished[c.seen]); err != nil {
			return err
		}
	}
	best, ok := c.winner()
	if !ok {
		return c.log.End(journal.NothingRan, best)
	}
	if err := c.recordIncumbent(best, math.NaN()); err != nil {
		return err
	}
	return c.log.EndWithFront(c.stop, best, c.front())
}

// whole reports whether the runs issued are exactly those finished, which a
// budget in time may prevent.
func (c *calibration) whole() bool {
	for index := range c.finished {
		if index >= c.issued {
			return false
		}
	}
	return len(c.finished) == c.issued && len(c.log.Runs) == c.issued
}
