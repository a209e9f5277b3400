package setup

import (
	"context"
	"slices"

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
				total.finish(i, results[i])
			}
			return err
		})
	}
	err = running.Wait()
	return slices.DeleteFunc(results, func(study *tuner.Study) bool { return study == nil }), err
}
