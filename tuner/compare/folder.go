package compare

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/logfile"
	"github.com/aeatune/aeatune/target"
)

const fileName = "comparison.jsonl"

// An entry is one line of the folder's log. The last plan in it is the one in force.
type entry struct {
	Plan *Plan   `json:"plan,omitempty"`
	Run  *Record `json:"run,omitempty"`
}

type runKey struct {
	variant, instance string
	repeat            int
}

// history is what a log holds.
type history struct {
	plans []Plan
	runs  map[runKey]Record
}

// Exists reports whether dir holds a comparison.
func Exists(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, fileName))
	return err == nil
}

// Open reads the comparison in a folder, finished or still running.
func Open(dir string) (*Comparison, error) {
	var past history
	if Exists(dir) {
		if err := logfile.Read(filepath.Join(dir, fileName), past.add); err != nil {
			return nil, err
		}
	}
	if len(past.plans) == 0 {
		return nil, input.At(dir, 0, "holds no comparison; 'tune compare --out' makes one")
	}
	return past.comparison(), nil
}

func (h *history) add(e entry) error {
	switch {
	case e.Plan != nil:
		h.plans = append(h.plans, *e.Plan)
		return e.Plan.check()
	case e.Run == nil || len(h.plans) == 0:
		return errors.New("not part of a comparison")
	case h.runs == nil:
		h.runs = map[runKey]Record{}
	}
	h.runs[runKey{e.Run.Variant, e.Run.Instance, e.Run.Repeat}] = *e.Run
	return nil
}

// comparison returns the last plan with its complete rounds.
func (h *history) comparison() *Comparison {
	c := &Comparison{Plan: h.plans[len(h.plans)-1]}
	for repeat, instance := range c.rounds() {
		complete := len(c.Runs)
		for _, variant := range c.Variants {
			run, done := h.runs[runKey{variant.Name, c.Instances[instance].Name, repeat}]
			if !done {
				c.Runs = c.Runs[:complete]
				break
			}
			c.Runs = append(c.Runs, run)
		}
	}
	return c
}

func (h *history) anySucceeded() bool {
	for _, run := range h.runs {
		if run.Status == target.OK {
			return true
		}
	}
	return false
}

// A recorder keeps a history, in a folder too if it has one.
type recorder struct {
	history
	log *logfile.Writer[entry]
}

// newRecorder takes up the runs in dir, which may be empty, under a new plan.
func newRecorder(dir string, plan Plan) (r *recorder, err error) {
	r = new(recorder)
	if dir != "" {
		if r.log, err = logfile.Open(filepath.Join(dir, fileName), r.add); err != nil {
			return nil, err
		}
	}
	if err := r.adopt(dir, plan); err != nil {
		return nil, errors.Join(err, r.close())
	}
	return r, nil
}

func (r *recorder) adopt(dir string, plan Plan) error {
	// Nothing but failures is not worth keeping: the user has since mended the target.
	if r.log != nil && !r.anySucceeded() {
		r.history = history{}
		if err := r.log.Clear(); err != nil {
			return err
		}
	}
	for _, earlier := range r.plans {
		if conflict := plan.conflict(earlier); conflict != "" {
			return input.At(dir, 0, "holds a comparison with %s; choose another folder", conflict)
		}
	}
	if len(r.plans) > 0 && reflect.DeepEqual(plan, r.plans[len(r.plans)-1]) {
		return nil
	}
	return r.record(entry{Plan: &plan})
}

func (r *recorder) record(e entry) error {
	if r.log != nil {
		if err := r.log.Append(e); err != nil {
			return err
		}
	}
	return r.add(e)
}

func (r *recorder) close() error {
	if r.log == nil {
		return nil
	}
	return r.log.Close()
}
