package tuner

import (
	"time"

	"github.com/aeatune/aeatune/tuner/journal"
)

// calibration decides which run comes next. Resuming is replaying: it takes
// the same steps as ever, but finds their results in the journal.
type calibration struct {
	*journalSearch
	log      *journal.Writer
	finished map[int]journal.Run
	issued   int // the next index
	seen     int // the number of results that the search knows
	recorded int // the index after the last that the journal had on resuming
	stop     journal.Reason

	began       time.Time // as if the study had never been interrupted
	targetSpent float64
	fullRuns    float64 // the runs finished, counted at full fidelity
}

func newCalibration(log *journal.Writer) *calibration {
	c := &calibration{journalSearch: newSearch(&log.Journal), log: log, finished: map[int]journal.Run{}}
	elapsed := 0.0
	for _, run := range log.Runs {
		c.count(run)
		elapsed, c.recorded = max(elapsed, run.Elapsed), max(c.recorded, run.Index+1)
	}
	c.began = time.Now().Add(-duration(elapsed))
	return c
}

// next returns the next run to make. With none, either c.stop is set or a
// result within the window is still awaited.
func (c *calibration) next() (run journal.Run, ok bool, err error) {
	for c.stop == "" {
		if c.stop = c.spent(); c.stop != "" {
			break
		}
		if ready, err := c.catchUp(); !ready {
			return journal.Run{}, false, err
		}
		run, recorded := c.finished[c.issued]
		if !recorded {
			if run, ok = c.newRun(); !ok {
				break
			}
		}
		c.issue(run)
		c.issued++
		if !recorded {
			return run, true, nil
		}
		if c.log.Runtime {
			c.observe(run.Index, run)
			c.seen++
		}
	}
	return journal.Run{}, false, nil
}

// newRun proposes a run, unless there is a reason to stop or to wait.
func (c *calibration) newRun() (journal.Run, bool) {
	if !c.worthGoingOn() {
		return journal.Run{}, false
	}
	if c.stop = c.earlyStop(); c.stop != "" {
		return journal.Run{}, false
	}
	run, ok := c.propose(c.issued, c.expectedRuns())
	if !ok {
		c.stop = c.exhausted()
	}
	return run, ok
}

// catchUp shows the search the results up to a window before the next index,
// and reports whether they are all in.
func (c *calibration) catchUp() (bool, error) {
	for !c.log.Runtime && c.seen <= c.issued-c.log.Window {
		run, ok := c.finished[c.seen]
		if !ok {
			return false, nil
		}
		if err := c.see(run); err != nil {
			return false, err
		}
	}
	return true, nil
}

func (c *calibration) record(run journal.Run) error {
	run.Elapsed = time.Since(c.began).Round(time.Millisecond).Seconds()
	if err := c.log.AddRun(run); err != nil {
		return err
	}
	if c.count(run); c.log.Runtime {
		return c.see(run)
	}
	return nil
}

func (c *calibration) count(run journal.Run) {
	c.finished[run.Index] = run
	c.targetSpent += run.Seconds
	c.fullRuns += c.log.Fidelity.Share(run.Fidelity)
}
