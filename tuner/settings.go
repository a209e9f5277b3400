package tuner

import (
	"cmp"
	"encoding/json"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/version"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	defaultRuns    = 200
	smallestWindow = 8
)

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

	// Calibration stops at the first of these budgets that it reaches. With
	// none, a resumed study keeps its own and a new one gets 200 runs.
	Runs       int
	Time       time.Duration // on the clock, over all resumptions
	TargetTime time.Duration // summed over the runs

	Seed uint64
	// Workers is the number of runs in progress at once.
	Workers int
	// Window makes a study repeatable: proposal k sees exactly the results up
	// to k − Window. The default is 8, or twice the workers if that is more.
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
}

func (s Settings) workers() int { return cmp.Or(s.Workers, runtime.GOMAXPROCS(0)) }

func (s Settings) budget() journal.Budget {
	return journal.Budget{Runs: s.Runs, Seconds: s.Time.Seconds(), TargetSeconds: s.TargetTime.Seconds()}
}

func (s Settings) check() error {
	switch {
	case s.Runs < 0 || s.Time < 0 || s.TargetTime < 0 || s.Timeout < 0:
		return input.Errorf("a budget or a time limit cannot be negative")
	case s.Workers < 0 || s.Window < 0:
		return input.Errorf("the number of workers and the window cannot be negative")
	case s.Penalty != 0 && (!(s.Penalty >= 1) || math.IsInf(s.Penalty, 0)):
		return input.Errorf("the penalty factor must be a number, at least 1")
	case s.Runtime && s.Maximize:
		return input.Errorf("a running time cannot be maximised")
	}
	return cmp.Or(s.checkFeatures(), s.checkDisjoint())
}

func (s Settings) checkFeatures() error {
	for _, name := range s.Instances {
		features, ok := s.Features[name]
		if !ok && len(s.Features) > 0 {
			return input.Errorf("instance %q has no features: give it a row, under exactly that name", name)
		}
		if slices.ContainsFunc(features, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
			return input.Errorf("instance %q has a feature that is not a finite number", name)
		}
	}
	return nil
}

func (s Settings) checkDisjoint() error {
	identity := func(name string) string { return cmp.Or(s.Digests[name], name) }
	calibration := map[string]string{}
	for _, name := range s.Instances {
		calibration[identity(name)] = name
	}
	for _, name := range s.TestInstances {
		if twin, ok := calibration[identity(name)]; ok {
			return input.Errorf("test instance %q is the same as calibration instance %q: take it out of one set", name, twin)
		}
	}
	return nil
}

func (s Settings) header(space *spaces.Space) (journal.Header, error) {
	h := journal.Header{
		Version: version.Number, Target: s.Target, Space: space,
		Instances: stats.Distinct(s.Instances), TestInstances: stats.Distinct(s.TestInstances),
		Digests: only(s.Digests, slices.Concat(s.Instances, s.TestInstances)), Features: only(s.Features, s.Instances),
		Seed: s.Seed, Window: cmp.Or(s.Window, max(smallestWindow, 2*s.workers())),
		Deterministic: s.Deterministic, Maximize: s.Maximize, Cutoff: s.Timeout.Seconds(), Runtime: s.Runtime,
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
