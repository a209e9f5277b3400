// Package command makes a target of an external program: a plain command that
// prints a cost or whose CPU time is the cost, or a wrapper written for irace,
// SMAC, ParamILS or AClib.
//
// No shell reads the command. A run that is past its limit or cancelled is
// ended with all its descendants, and its output takes bounded memory.
//
// CPU time is watched as the program runs on Linux and Windows. On macOS it is
// measured at the end, so that the cutoff applies to the clock, and only the
// process group is ended. A daemon that leaves both its process group and its
// output outlives a program that exits.
package command

import (
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// Spec describes a program and how to talk to it. It is plain data, so that a
// study can keep it and a remote worker can rebuild the target.
type Spec struct {
	// Words are the program and its arguments.
	//
	// For the Plain protocol they are a template: {instance}, {seed}, {cutoff}, {worker} and
	// {name}, the value of a parameter, are replaced inside a word, and the word
	// {params} becomes one --name=value for each active parameter. A word that
	// names an inactive parameter is dropped. {{name}} stands for the text {name}.
	//
	// The other protocols append their arguments. For Irace and AClib, the placeholders
	// of irace's targetCmdline may arrange them otherwise.
	// Lines appends nothing, and there the one word - stands for the other end of
	// this process's stdin and stdout. All of them replace {worker}.
	Words    []string `json:"words"`
	Protocol Protocol `json:"protocol,omitempty"`
	// Dir is where the program runs; empty means the working directory.
	Dir string `json:"dir,omitempty"`

	// Fidelity, if set, names the placeholder in Words that gets a run's level.
	Fidelity string `json:"fidelity,omitempty"`

	// CostPattern, if set, is a regular expression whose first group, in its last
	// match in stdout, is the cost. ^ and $ match at the ends of lines. It is for
	// the protocols Plain and Irace.
	CostPattern string `json:"cost_pattern,omitempty"`
	// Time makes the running time the cost: the CPU time of a plain command and
	// its descendants, to which the cutoff then applies, or what a wrapper reports.
	Time bool `json:"time,omitempty"`
	// Timeout is a limit in seconds on the wall-clock time of a run, besides the cutoff.
	Timeout float64 `json:"timeout,omitempty"`
	// Retries is how often a failed run is repeated before it counts as failed.
	Retries int `json:"retries,omitempty"`

	// Bound gives an irace runner the cutoff as its bound even if Time is not set.
	Bound bool `json:"bound,omitempty"`
	// BoundUnit, if positive, rounds that bound up to a multiple.
	BoundUnit float64 `json:"bound_unit,omitempty"`
	// RunLength, if positive, is the limit on steps that the classic call passes.
	RunLength int64 `json:"run_length,omitempty"`
	// LengthPenalty, if positive, makes the run length in the classic answer the
	// cost. A run that times out or passes RunLength costs this many RunLengths.
	LengthPenalty float64 `json:"length_penalty,omitempty"`
	// Instances holds what a wrapper is told of an instance besides its name.
	Instances map[string]Instance `json:"instances,omitempty"`
}

// Instance is what SMAC's files may say of an instance.
type Instance struct {
	Info     string    `json:"info,omitempty"`     // the second argument of the classic call
	Seeds    []int64   `json:"seeds,omitempty"`    // if any, the only seeds to use
	Features []float64 `json:"features,omitempty"` // for SMAC3's script
}

// Protocol is a way to call a program and read its answer.
type Protocol string

// The protocols.
const (
	Plain   Protocol = ""        // a template; the cost is the first number on the last line
	Irace   Protocol = "irace"   // irace's target-runner
	Classic Protocol = "classic" // the wrappers of ParamILS, SMAC2 and SMAC3 version 1
	AClib   Protocol = "aclib"   // the wrappers of AClib 2
	SMAC3   Protocol = "smac3"   // the script of SMAC3 version 2
	Lines   Protocol = "lines"   // the program stays alive, and answers requests in JSON lines
)

// ParseProtocol returns the protocol of a name, in any case.
func ParseProtocol(name string) (Protocol, error) {
	switch protocol := Protocol(strings.ToLower(name)); protocol {
	case Plain, Irace, Classic, AClib, SMAC3, Lines:
		return protocol, nil
	case "plain":
		return Plain, nil
	case "smac2", "paramils":
		return Classic, nil
	case "aclib2":
		return AClib, nil
	}
	return Plain, input.Unknown("protocol", name, []string{"plain", "lines", "irace", "classic", "aclib", "smac3"})
}
