package tuner

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/version"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/search"
	"github.com/aeatune/aeatune/tuner/journal"
)

const defaultRuns = 200

// Settings control a study. The zero value minimises a noisy cost without
// instances, in 200 runs on every processor, and keeps nothing on disk.
type Settings struct {
	// Instances are passed to the target as they are. A repeated one counts once.
	Instances []string
	// TestInstances judge the winner against the default after calibration.
	TestInstances []string
	// Digests identify instances by content, where it is known: an instance in
	// both sets is refused, and so is one that changed since the study began.
	Digests map[string]string
	// Features describe each of Instances by equally many numbers.
	Features map[string][]float64
	// Starts are settings known to be good, to try first.
	Starts []spaces.Config
	// LearnFrom names studies and CSV files of results. Their runs inform the
	// model and use no budget; their spaces and instances may differ.
	LearnFrom []string

	// Calibration stops at the first of these budgets that it reaches. With
	// none, a resumed study keeps its own and a new one gets 200 runs.
	Runs       int
	Time       time.Duration // on the clock, over all resumptions
	TargetTime time.Duration // summed over the runs

	// Calibration stops earlier once the incumbent's mean cost reaches StopAt, or
	// has not improved for StopAfter runs. Resuming without them goes on.
	StopAt    *float64
	StopAfter int
	// KeepGoing goes on although the first runs all fail.
	KeepGoing bool
	// TestSeeds gives a study without instances a verdict, on that many fresh seeds.
	TestSeeds int

	// Model is the surrogate: "forest", "smooth", or by default "auto" for both.
	Model string
	// Costs name several costs, such as those of a target.CostsFunc. The study
	// then has a front. Its winner is the best in the first that keeps the Limits.
	Costs  journal.Costs
	Limits []journal.Limit
	// Fidelity lets most settings be tried in short runs. Runs then counts full ones.
	Fidelity journal.Fidelity

	Seed uint64
	// Workers is the number of runs in progress at once.
	Workers int
	// Window makes a study repeatable: proposal k sees exactly the results up
	// to k − Window. The default depends on the runs and the workers.
	Window int

	Deterministic bool // the target ignores seeds
	Maximize      bool

	// Timeout limits one run.
	Timeout time.Duration
	// Runtime says that costs are running times in seconds. A time-out then
	// costs Penalty (10 by default) × Timeout, runs that are already hopeless
	// are cut short unless NoCapping is set, and results are used as they
	// arrive, since measured times do not repeat anyway.
	Runtime   bool
	Penalty   float64
	NoCapping bool

	// Dir is the study's folder. A study found there is resumed; a larger
	// budget extends it; any other difference is refused.
	Dir string
	// Target describes what is tuned. It is kept with the study, and compared on resuming.
	Target json.RawMessage

	// Progress, if set, is called after each run, never concurrently.
	Progress func(Progress)
	// Note, if set, is told in sentences what was learnt from or set aside.
	Note func(string)
}

func (s Settings) note(format string, args ...any) {
	if s.Note != nil {
		s.Note(fmt.Sprintf(format, args...))
	}
}

func (s Settings) workers() int { return cmp.Or(s.Workers, runtime.GOMAXPROCS(0)) }

func (s Settings) budget() journal.Budget {
	return journal.Budget{Runs: s.Runs, Seconds: s.Time.Seconds(), TargetSeconds: s.TargetTime.Seconds()}
}

func (s Settings) header(space *spaces.Space) (journal.Header, error) {
	h := journal.Header{
		Version: version.Number, Search: search.Version, Target: s.Target, Space: space,
		Instances: stats.Distinct(s.Instances), TestInstances: stats.Distinct(s.TestInstances),
		Digests: only(s.Digests, slices.Concat(s.Instances, s.TestInstances)), Features: only(s.Features, s.Instances),
		Seed: s.Seed, Window: cmp.Or(s.Window, search.DefaultWindow(cmp.Or(s.budget(), journal.Budget{Runs: defaultRuns}).Runs, s.workers())),
		Deterministic: s.Deterministic, Maximize: s.Maximize, Cutoff: s.Timeout.Seconds(), Runtime: s.Runtime,
		Costs: s.Costs, Limits: s.Limits, Fidelity: s.Fidelity,
	}
	for _, path := range s.LearnFrom {
		h.LearnFrom = append(h.LearnFrom, filepath.Clean(path))
	}
	if s.Model != "auto" {
		h.Model = s.Model
	}
	if len(s.Costs) > 0 {
		h.Maximize = s.Costs[0].Maximize
	}
	if s.Runtime {
		h.Penalty, h.Capping = cmp.Or(s.Penalty, stats.DefaultPenalty), !s.NoCapping
	}
	for _, start := range s.Starts {
		// A start may come from the space of another study.
		own, err := space.Parse(start.Values())
		if err != nil {
			return h, input.Errorf("starting setting %v: %w", start, err)
		}
		h.Starts = append(h.Starts, own.Values())
	}
	return h, nil
}

func only[V any](all map[string]V, names []string) map[string]V {
	kept := map[string]V{}
	for _, name := range names {
		if value, ok := all[name]; ok {
			kept[name] = value
		}
	}
	return kept
}
