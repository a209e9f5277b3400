// Package journal is the record of a study: a header, then one JSON line for
// each finished run. Everything else about a study is derived from it.
// docs/format.md describes the file.
package journal

import (
	"path/filepath"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/logfile"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// FileName is the journal's name within a study's folder.
const FileName = "journal.jsonl"

// Budget limits calibration; runs on test instances are free. A zero field
// sets no limit.
type Budget struct {
	Runs          int     `json:"runs,omitempty"`
	Seconds       float64 `json:"seconds,omitempty"`        // on the clock
	TargetSeconds float64 `json:"target_seconds,omitempty"` // summed over the runs
}

// Terms are what may change on resuming, besides the budget.
type Terms struct {
	StopAt    *float64 `json:"stop_at,omitempty"`    // the incumbent's mean cost at which calibration stops
	StopAfter int      `json:"stop_after,omitempty"` // the runs without improvement after which it does
	KeepGoing bool     `json:"keep_going,omitempty"` // although the first runs all fail
	TestSeeds int      `json:"test_seeds,omitempty"` // for a verdict without instances
}

// Run is one finished run of the target.
type Run struct {
	Index    int           `json:"index"` // from 0, in the order proposed
	Config   spaces.Config `json:"-"`
	Instance string        `json:"instance"`
	Visit    int           `json:"visit"` // runs with one instance and visit share their seed
	Seed     int64         `json:"seed"`
	Cap      float64       `json:"cap,omitempty"`     // seconds, where capping lowered the cutoff
	Purpose  string        `json:"purpose,omitempty"` // why the search wanted it
	Elapsed  float64       `json:"elapsed,omitempty"` // seconds that the study had been running when it ended

	Proposer string  `json:"proposer,omitempty"` // what made the setting, in its first run
	Fidelity float64 `json:"fidelity,omitempty"` // its level, if the study has any
	target.Result
}

// Reason says why calibration stopped. It is empty while there is more to do.
type Reason string

// The reasons for which calibration stops.
const (
	RunsSpent    Reason = "runs spent"
	TimeSpent    Reason = "time spent"
	SpaceCovered Reason = "space covered"
	NothingRan   Reason = "every run failed"
	CostReached  Reason = "cost reached"
	Stalled      Reason = "no improvement"
)

// Incumbent is a setting that took the lead.
type Incumbent struct {
	Results int           `json:"results"` // how many the search had seen by then
	Config  spaces.Config `json:"-"`
	Cost    *float64      `json:"cost,omitempty"` // its mean, as estimated then
}

// Source is earlier work that a study learns from.
type Source struct {
	Name    string `json:"source"`
	Offered int    `json:"offered"` // the runs that it had
	Runs    []Run  `json:"-"`       // those that are usable, as settings of the present space
}

// SearchChange says that another version of the search took a study on.
type SearchChange struct {
	Version int `json:"version"`
	After   int `json:"after"` // this many runs
}

// Journal is the content of a study's journal.
type Journal struct {
	Header
	Budget Budget
	Terms  Terms
	Runs   []Run // on calibration instances, in the order finished
	Tests  []Run // on test instances, for every winner there has been

	Earlier       []Source
	Incumbents    []Incumbent
	SearchChanges []SearchChange

	// Stop, Best and Front are set once calibration has used its latest budget.
	Stop  Reason
	Best  spaces.Config
	Front []Point // in the order of the first cost, if the study names its costs
}

// Read returns the journal of the study in a folder, which may be running.
func Read(folder string) (*Journal, error) {
	path, j := filepath.Join(folder, FileName), new(Journal)
	if err := logfile.Read(path, j.apply); err != nil {
		return nil, err
	}
	if j.Space == nil {
		return nil, input.At(path, 0, "the journal is empty: the study has not begun")
	}
	return j, nil
}
