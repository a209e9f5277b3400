// Package compare runs several variants on the same instances and seeds, and
// says which is best and how sure that is.
//
// Its measures are those of Santucci, Baioletti and Milani (2020), with
// intervals, Holm's correction and a Friedman test added.
package compare

import (
	"cmp"
	"encoding/json"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Variant is one setting of one target.
type Variant struct {
	Name   string // unique within a comparison
	Target target.Target
	Config spaces.Config
	// Fidelity is the level of its runs, if the target has any.
	Fidelity float64

	// Class groups the variants that compete for wins and are tested against
	// the best among them. It may be empty for all.
	Class string
	// Subject describes the target, so that a folder is not resumed with another.
	Subject json.RawMessage
	// TunedOn holds the digests of the instances that calibrated the variant,
	// or the names of those that have none.
	TunedOn []string
}

// Instance is one test instance.
type Instance struct {
	Name      string   `json:"name"`                 // what the target receives
	Label     string   `json:"label,omitempty"`      // what tables show; Name if empty
	Digest    string   `json:"digest,omitempty"`     // identifies the content
	BestKnown *float64 `json:"best_known,omitempty"` // the best cost that anyone has found
}

// Settings shape a comparison. The zero value runs each variant 20 times
// without an instance, and keeps nothing on disk.
type Settings struct {
	Instances []Instance
	Repeats   int // runs of each variant on each instance; 20 if 0
	Seed      uint64
	Maximize  bool
	// Costs name several costs. Each is averaged, and variants are ranked by the first.
	Costs journal.Costs

	// Cutoff is each run's time limit in seconds, or 0 for none.
	Cutoff float64
	// FailureCost, if positive, is the cost of a failed run: where costs are
	// times, a multiple of Cutoff.
	FailureCost float64
	// Runtime says that costs are running times in seconds.
	Runtime bool
	// Ablation, if set, says that each variant is one change from the one before.
	Ablation *Ablation

	// Dir is a folder that records the runs. Those already in it are not
	// repeated, so a comparison resumes, and can gain variants, instances and repeats.
	Dir     string
	Workers int // runs at a time; one per processor if 0
	// Progress, if set, is called at the start and after each run, never concurrently.
	Progress func(done, total int)
	// Note, if set, is told in a sentence when runs are set aside.
	Note func(string)
}

// Comparison is a plan and those of its runs that have finished.
type Comparison struct {
	Plan
	// Runs are ordered by repeat, instance and variant. They include a repeat on
	// an instance only once every variant has made it, so they are always paired.
	Runs []Record
}

// Record is one finished run.
type Record struct {
	Variant  string `json:"variant"`
	Instance string `json:"instance"`
	Repeat   int    `json:"repeat"` // from 0
	Seed     int64  `json:"seed"`
	target.Result
}

// identity is what tells instances apart, wherever their files are kept.
func (i Instance) identity() string { return cmp.Or(i.Digest, i.Name) }
