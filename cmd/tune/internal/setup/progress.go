package setup

import (
	"math"
	"slices"
	"sync"

	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner"
)

// progress sums up the progress of the studies.
type progress struct {
	mu     sync.Mutex
	plan   *Plan
	latest []tuner.Progress
	ran    bool // a command that makes no run reports nothing
	report func(share float64, status string)
}

// update never reaches the end, since the winner is not known until finish.
func (p *progress) update(i int, latest tuner.Progress) {
	latest.Share = min(latest.Share, 0.99)
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest[i], p.ran = latest, true
	// The cost shown stays with one study for as long as that one runs.
	if first := slices.IndexFunc(p.latest[:i], func(s tuner.Progress) bool { return 0 < s.Share && s.Share < 1 }); first >= 0 {
		i = first
	}
	if p.latest[i].Tests > 0 {
		p.say(i, "testing the winner")
	} else {
		p.say(i, costWords("best cost so far", p.latest[i].Cost))
	}
}

// finish gives the winner's cost as the summary will.
func (p *progress) finish(i int, study *tuner.Study) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest[i] = tuner.Progress{Runs: len(study.Runs), Tests: len(study.Tests), Share: 1}
	if !p.ran {
		return
	}
	if v := study.Verdict; v != nil && v.Measured > 0 {
		winner, _ := words.Apart(v.Winner, v.Default)
		p.say(i, "winner's test cost "+winner)
	} else {
		p.say(i, costWords("winner's cost", study.MeanCost(study.RunsOf(study.Best))))
	}
}

func costWords(name string, cost float64) string {
	if math.IsNaN(cost) {
		return ""
	}
	return name + " " + words.Figure(cost)
}

// say reports the total, with news of one study.
func (p *progress) say(i int, news string) {
	share, runs := 0.0, 0
	for _, study := range p.latest {
		share, runs = share+study.Share, runs+study.Runs+study.Tests
	}
	status := words.Counted(runs, "run")
	if news != "" {
		if status += ", " + news; len(p.latest) > 1 {
			status += " (" + p.plan.Studies[i].Name + ")"
		}
	}
	p.report(share/float64(len(p.latest)), status)
}
