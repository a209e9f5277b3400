package history

import (
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// Setup describes what is tuned.
type Setup struct {
	Space         *spaces.Space
	Instances     int         // at least 1
	Features      [][]float64 // a row for each instance, or none
	Seed          uint64
	Window        int  // how many runs the results lag behind
	Deterministic bool // the target ignores seeds
	Starts        []spaces.Config
	Cutoff        float64 // seconds; 0 for none
	Capping       bool    // costs are times, and slow runs may be cut short

	Model   string    // Forest or Smooth for that model alone; anything else for both
	Costs   int       // how many a run has; 0 means 1
	Limits  []Limit   // that the winner must keep
	Levels  []float64 // the fidelities, as rising shares of the highest; nil for none
	Earlier []EarlierRun
}

// A Limit bounds the mean of one cost, counted from 0.
type Limit struct {
	Cost   int
	AtMost float64
}

// An EarlierRun was made in another study. Its instance has a number of its own.
type EarlierRun struct {
	Config          spaces.Config
	Instance, Visit int
	Result          target.Result
	Further         []float64 // the costs after the first
}

// Stop says when a study ends before its budget does.
type Stop struct {
	At    *float64 // once the incumbent's mean cost is this low
	After int      // once the incumbent has not improved for this many runs
}

// A Trial is a run to make.
type Trial struct {
	Config spaces.Config
	// Trials that agree in Instance and Visit get the same seed.
	// Visit is always 0 if the target is deterministic.
	Instance, Visit int
	Reduction       int     // how many levels of fidelity below the highest
	Cap             float64 // seconds; 0 for the full cutoff
	Purpose         string
	Proposer        string // what made the configuration, in its first trial
}

// The purposes of trials.
const (
	Start     = "start"     // the default, and the settings that the user gave
	Explore   = "explore"   // random, or where the model knows least
	Improve   = "improve"   // where a low cost is expected
	Intensify = "intensify" // a leading configuration is run again
	Check     = "check"     // the predicted optimum meets the default, in case the study stops early
	Race      = "race"      // finalists and the default meet at the end
)

// The proposers.
const (
	Forest  = "forest"
	Smooth  = "smooth"
	Local   = "local"
	Random  = "random"
	Earlier = "earlier" // a good setting of an earlier study
)
