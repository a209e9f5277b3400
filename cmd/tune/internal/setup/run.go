package setup

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/sourcegraph/conc/pool"

	"github.com/aeatune/aeatune/cmd/tune/internal/workers"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

// Up to this many workers, a study's window, and so its history, is the same.
const fewWorkers = 4

// Run runs the studies at once on one pool, so that a worker whom one study
// keeps waiting serves another. It returns those that began, also with an error.
func (p *Plan) Run(ctx context.Context, report func(share float64, status string), note func(string)) ([]*tuner.Study, error) {
	shared, err := workers.Start(p.Launcher, p.Workers, note)
	if err != nil {
		return nil, err
	}
	defer shared.Close()
	if err := p.settleObjective(ctx, shared, note); err != nil {
		return nil, err
	}
	targets := make([]target.Target, len(p.Studies))
	for i, study := range p.Studies {
		if targets[i], err = shared.Target(study.Spec, study.Space); err != nil {
			return nil, err
		}
	}

	results := make([]*tuner.Study, len(p.Studies))
	total := &progress{plan: p, latest: make([]tuner.Progress, len(p.Studies)), report: report}
	running := pool.New().WithContext(ctx).WithCancelOnError().WithFirstError()
	for i, study := range p.Studies {
		settings := study.Settings
		settings.Workers = max(min(shared.Size(), fewWorkers), (shared.Size()+len(p.Studies)-1)/len(p.Studies))
		settings.Progress = func(latest tuner.Progress) { total.update(i, latest) }
		if settings.Note = note; len(p.Studies) > 1 {
			settings.Note = func(line string) { note(study.Name + ": " + line) }
		}
		running.Go(func(ctx context.Context) (err error) {
			if results[i], err = tuner.Tune(ctx, study.Space, targets[i], settings); err == nil {
				total.finish(i)
			}
			return err
		})
	}
	err = running.Wait()
	return slices.DeleteFunc(results, func(study *tuner.Study) bool { return study == nil }), err
}

// progress sums up the progress of the studies.
type progress struct {
	mu     sync.Mutex
	plan   *Plan
	latest []tuner.Progress
	report func(share float64, status string)
}

// finish covers a study that had nothing left to do, or stopped short of its budget.
func (p *progress) finish(i int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest[i].Share = 1
}

func (p *progress) update(i int, latest tuner.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.latest[i] = latest
	share, runs, shown := 0.0, 0, i
	for j, study := range p.latest {
		share, runs = share+study.Share, runs+study.Runs+study.Tests
		// The cost shown stays with one study for as long as that one runs.
		if j < shown && 0 < study.Share && study.Share < 1 {
			shown = j
		}
	}
	status := fmt.Sprintf("%d runs", runs)
	if cost := p.latest[shown].Cost; !math.IsNaN(cost) && !math.IsInf(cost, 0) {
		status += fmt.Sprintf(", best cost %.4g", cost)
		if len(p.latest) > 1 {
			status += " (" + p.plan.Studies[shown].Name + ")"
		}
	}
	p.report(share/float64(len(p.latest)), status)
}
