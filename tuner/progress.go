package tuner

import "github.com/aeatune/aeatune/spaces"

// Progress says how far a study has come.
type Progress struct {
	Runs  int     // finished, on calibration instances
	Tests int     // finished, on test instances
	Share float64 // of the whole study, tests included, from 0 to 1

	Best spaces.Config // so far
	Cost float64       // an estimate of its mean cost; NaN until there is one
}

func (t *Tuner) progress() Progress {
	p := Progress{Runs: len(t.log.Runs)}
	p.Best, p.Cost = t.calibration.incumbent()
	runs := float64(t.calibration.expectedRuns())
	tests := float64(2 * len(testedOn(&t.log.Journal)) * testRepeats(&t.log.Journal))
	done := t.calibration.share() * runs
	if t.tests > 0 {
		p.Best, p.Tests = t.log.Best, t.tests-len(t.waiting)-len(t.asked)
		done = runs + tests*float64(p.Tests)/float64(t.tests)
	}
	p.Share = done / (runs + tests)
	return p
}
