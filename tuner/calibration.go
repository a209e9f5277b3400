package tuner

import (
	"time"

	"github.com/aeatune/aeatune/tuner/journal"
)

// When the first this many runs all fail, the fault is not in the settings.
const patience = 30

// calibration decides which run comes next. Resuming is replaying: it takes
// the same steps as ever, but finds their results in the journal.
type calibration struct {
	*journalSearch
	log      *journal.Writer
	finished map[int]journal.Run
	issued   int // the next index
	seen     int // the number of results that the search knows
	stop     journal.Reason

	began       time.Time // as if the study had never been interrupted
	targetSpent float64
}

func newCalibration(log *journal.Writer) *calibration {
	c := &calibration{journalSearch: newSearch(&log.Header), log: log, finished: map[int]journal.Run{}}
	elapsed := 0.0
	for _, run := range log.Runs {
		c.finished[run.Index] = run
		c.targetSpent += run.Seconds
		elapsed = max(elapsed, run.Elapsed)
	}
	c.began = time.Now().Add(-duration(elapsed))
	return c
}

// next returns the next run to make. With none, either c.stop is set or a
// result within the window is still awaited.
func (c *calibration) next() (run journal.Run, ok bool) {
	for c.stop == "" {
		if c.stop = c.spent(); c.stop != "" || !c.catchUp() || !c.worthGoingOn() {
			break
		}
		run, recorded := c.finished[c.issued]
		if !recorded {
			if run, ok = c.propose(c.issued, c.expectedRuns()); !ok {
				c.stop = journal.SpaceCovered
				break
			}
		}
		c.issue(run)
		c.issued++
		if !recorded {
			return run, true
		}
		if c.log.Runtime {
			c.see(run)
		}
	}
	return journal.Run{}, false
}

// catchUp shows the search the results up to a window before the next index,
// and reports whether they are all in.
func (c *calibration) catchUp() bool {
	for !c.log.Runtime && c.seen <= c.issued-c.log.Window {
		run, ok := c.finished[c.seen]
		if !ok {
			return false
		}
		c.see(run)
	}
	return true
}

func (c *calibration) see(run journal.Run) {
	c.observe(run.Index, run)
	c.seen++
}

// worthGoingOn waits for a success among the first runs, and stops the study
// if there is none.
func (c *calibration) worthGoingOn() bool {
	if c.issued != patience {
		return true
	}
	awaited := false
	for index := range patience {
		run, finished := c.finished[index]
		if _, counts := c.log.Cost(run); finished && counts {
			return true
		}
		awaited = awaited || !finished
	}
	if !awaited {
		c.stop = journal.NothingRan
	}
	return false
}

func (c *calibration) record(run journal.Run) error {
	run.Elapsed = time.Since(c.began).Round(time.Millisecond).Seconds()
	if err := c.log.AddRun(run); err != nil {
		return err
	}
	c.finished[run.Index] = run
	c.targetSpent += run.Seconds
	if c.log.Runtime {
		c.see(run)
	}
	return nil
}

// conclude records the winner, once no run is in flight.
func (c *calibration) conclude() error {
	if c.whole() {
		for c.seen < c.issued {
			c.see(c.finished[c.seen])
		}
	} else {
		c.journalSearch = replayed(&c.log.Header, c.log.Runs)
	}
	best, ok := c.winner()
	if !ok {
		c.stop = journal.NothingRan
	}
	return c.log.End(c.stop, best)
}

// whole reports whether the runs issued are exactly those finished, which a
// budget in time may prevent.
func (c *calibration) whole() bool {
	for index := range c.finished {
		if index >= c.issued {
			return false
		}
	}
	return len(c.finished) == c.issued
}
