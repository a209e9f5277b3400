package tuner

import (
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Progress says how far a study has come.
type Progress struct {
	Runs  int     // finished, on calibration instances
	Tests int     // finished, on test instances
	Share float64 // of the whole study, tests included, from 0 to 1

	Best spaces.Config // so far
	Cost float64       // the mean that it has measured in calibration; NaN until there is one
}

func (t *Tuner) progress() Progress {
	p := Progress{Runs: len(t.log.Runs)}
	if last := t.calibration.lastChange(); last.Results > 0 {
		p.Best = last.Config
	} else {
		p.Best, _ = t.calibration.incumbent()
	}
	runs := float64(t.calibration.expectedRuns())
	tests := float64(2 * len(testedOn(&t.log.Journal)) * testRepeats(&t.log.Journal))
	done := t.calibration.share() * runs
	if t.tests > 0 {
		p.Best, p.Tests = t.log.Best, t.tests-len(t.waiting)-len(t.asked)
		done = runs + tests*float64(p.Tests)/float64(t.tests)
	}
	p.Share, p.Cost = done/(runs+tests), t.log.MeanCost(t.bySetting.runsOf(p.Best, t.log.Runs))
	return p
}

// A runIndex finds a setting's runs in a growing list, without reading it all each time.
type runIndex struct {
	places map[string][]int
	read   int
}

func (x *runIndex) runsOf(config spaces.Config, runs []journal.Run) []journal.Run {
	if x.places == nil {
		x.places = map[string][]int{}
	}
	for ; x.read < len(runs); x.read++ {
		key := runs[x.read].Config.Key()
		x.places[key] = append(x.places[key], x.read)
	}
	return stats.Pick(runs, x.places[config.Key()])
}
