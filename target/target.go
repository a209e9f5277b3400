// Package target says what a tuner tunes: anything that, given a setting, an
// instance and a seed, runs and has a cost. Func adapts a Go function; the
// sub-packages adapt external programs and the built-in algorithms.
package target

import (
	"context"
	"encoding/json"
	"math"

	"github.com/aeatune/aeatune/spaces"
)

// Target runs an algorithm. Run is called concurrently and must return soon
// after ctx is done. A run that fails is a Result like any other; an error
// means that no further run should be tried.
type Target interface {
	Run(ctx context.Context, request Request) (Result, error)
}

// Request asks for one run.
type Request struct {
	Config   spaces.Config
	Instance string // empty when there are no instances
	Seed     int64  // positive, below 2³¹; the same for the runs that are compared

	// ConfigID and InstanceID number the settings and instances of a study from 1.
	ConfigID, InstanceID int

	// Cutoff is the time limit in seconds, or 0 for none.
	Cutoff float64
	// Worker is a number from 0 that no two runs in progress share.
	Worker int

	// Fidelity is the level of the run, such as a number of epochs, or 0 if the study has none.
	Fidelity float64
	// Costs names the costs that are wanted, if the study names any.
	Costs []string
}

// Status says how a run ended.
type Status string

// The ways in which a run ends.
const (
	OK       Status = ""
	Crashed  Status = "crashed"
	TimedOut Status = "timeout"
	NoCost   Status = "no-cost" // the cost was missing, NaN or infinite
	Capped   Status = "capped"  // the tuner cut it short as hopeless; Cost is a lower bound
)

// Result is the outcome of one run.
type Result struct {
	Status  Status  `json:"status,omitempty"`
	Cost    float64 `json:"cost"`
	Seconds float64 `json:"seconds"`

	// Costs are those that the request names. See WithCosts.
	Costs map[string]float64 `json:"costs,omitempty"`
	// Extra is whatever else the target reports. A study keeps it in its history.
	Extra map[string]json.RawMessage `json:"extra,omitempty"`

	// Cause says in a few words why the run failed, the same words for like failures.
	Cause string `json:"cause,omitempty"`
	// Detail holds what helps to mend a failure, such as the command and the tail of its stderr.
	Detail string `json:"detail,omitempty"`

	// Line is the output from which a program's cost was read. A study does not record it.
	Line string `json:"-"`

	// Trace, if the target keeps one, shows how the cost fell during the run.
	Trace []Progress `json:"trace,omitempty"`
}

// Progress is the best cost after a number of evaluations.
type Progress struct {
	Evaluations int64   `json:"evaluations"`
	Cost        float64 `json:"cost"`
}

// Checked returns the result with finite numbers only: a success with a cost that is
// NaN or infinite becomes a failure.
func (r Result) Checked() Result {
	for _, cost := range r.Costs {
		if !finite(cost) {
			r.Cost, r.Costs = cost, nil
		}
	}
	if !finite(r.Cost) {
		if r.Status == OK {
			r.Status, r.Cause = NoCost, "the cost is not a finite number"
		}
		r.Cost = 0
	}
	if !finite(r.Seconds) || r.Seconds < 0 {
		r.Seconds = 0
	}
	return r
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
