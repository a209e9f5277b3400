package compare

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/logfile"
	"github.com/aeatune/aeatune/internal/words"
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

// A history is the plans and runs of a comparison.
type history struct {
	plans     []Plan
	runs      map[runKey]Record
	succeeded bool                   // in any run
	log       *logfile.Writer[entry] // nil unless it is being written to a folder
}

// Exists reports whether dir holds a comparison.
func Exists(dir string) bool { return input.Exists(filepath.Join(dir, fileName)) }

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
	h.succeeded = h.succeeded || e.Run.Status == target.OK
	h.runs[runKey{e.Run.Variant, e.Run.Instance, e.Run.Repeat}] = *e.Run
	return nil
}

// comparison returns the last plan with its complete rounds.
func (h *history) comparison() *Comparison {
	c := &Comparison{Plan: h.plans[len(h.plans)-1]}
	for repeat, instance := range c.rounds {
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

// adopt takes up the runs so far under a new plan.
func (h *history) adopt(dir string, plan Plan, note func(string)) error {
	// Nothing but failures is in the way of the user who has mended the target.
	if h.log != nil && !h.succeeded {
		folder, err := h.log.SetAside()
		if err != nil {
			return err
		} else if len(h.runs) > 0 && note != nil {
			note(fmt.Sprintf("Starting afresh, as none of the %s here succeeded. They are kept in %s.", words.Counted(len(h.runs), "run"), folder))
		}
		*h = history{log: h.log}
	}
	for _, earlier := range h.plans {
		if conflict := plan.conflict(earlier); conflict != "" {
			return input.At(dir, 0, "holds a comparison with %s; choose another folder", conflict)
		}
	}
	if len(h.plans) > 0 && reflect.DeepEqual(plan, h.plans[len(h.plans)-1]) {
		return nil
	}
	return h.record(entry{Plan: &plan})
}

func (h *history) record(e entry) error {
	if h.log != nil {
		if err := h.log.Append(e); err != nil {
			return err
		}
	}
	return h.add(e)
}
