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
func (p *Plan) Run(ctx context.Context, report func(share float64, status string)) ([]*tuner.Study, error) {
	shared, err := workers.Start(p.launcher, p.workers)
	if err != nil {
		return nil, err
	}
	defer shared.Close()
	targets := make([]target.Target, len(p.Studies))
	for i, study := range p.Studies {
		if targets[i], err = shared.Target(study.Spec, study.Space); err != nil {
			return nil, err
		}
	}

	results := make([]*tuner.Study, len(p.Studies))
	board := &board{plan: p, latest: make([]tuner.Progress, len(p.Studies)), report: report}
	running := pool.New().WithContext(ctx).WithCancelOnError().WithFirstError()
	for i, study := range p.Studies {
		settings := study.Settings
		settings.Workers = max(min(shared.Size(), fewWorkers), (shared.Size()+len(p.Studies)-1)/len(p.Studies))
		settings.Progress = func(progress tuner.Progress) { board.update(i, progress) }
		running.Go(func(ctx context.Context) (err error) {
			if results[i], err = tuner.Tune(ctx, study.Space, targets[i], settings); err == nil {
				board.finish(i)
			}
			return err
		})
	}
	err = running.Wait()
	return slices.DeleteFunc(results, func(study *tuner.Study) bool { return study == nil }), err
}

// board sums up the progress of the studies.
type board struct {
	mu     sync.Mutex
	plan   *Plan
	latest []tuner.Progress
	report func(share float64, status string)
}

// finish covers a study that had nothing left to do, or stopped short of its budget.
func (b *board) finish(i int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.latest[i].Share = 1
}

func (b *board) update(i int, progress tuner.Progress) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.latest[i] = progress
	share, runs, shown := 0.0, 0, i
	for j, p := range b.latest {
		share, runs = share+p.Share, runs+p.Runs+p.Tests
		// The cost shown stays with one study for as long as that one runs.
		if j < shown && 0 < p.Share && p.Share < 1 {
			shown = j
		}
	}
	status := fmt.Sprintf("%d runs", runs)
	if cost := b.latest[shown].Cost; !math.IsNaN(cost) && !math.IsInf(cost, 0) {
		status += fmt.Sprintf(", best cost %.4g", cost)
		if len(b.latest) > 1 {
			status += " (" + b.plan.Studies[shown].Name + ")"
		}
	}
	b.report(share/float64(len(b.latest)), status)
}
