package compare

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"github.com/sourcegraph/conc/pool"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/target"
)

// tracePoints is the most that is kept of a run's convergence.
const tracePoints = 32

// Run runs every variant on every instance, with the same seeds for all. The
// seeds depend only on Settings.Seed, the instance and the repeat, so the order
// of the arguments and the number of workers change no result.
//
// A failed run is a result like any other, but it is an error if all fail.
func Run(ctx context.Context, variants []Variant, settings Settings) (*Comparison, error) {
	plan, err := NewPlan(variants, settings)
	if err != nil {
		return nil, err
	}
	records, err := newRecorder(settings.Dir, plan)
	if err != nil {
		return nil, err
	}
	r := runner{plan: plan, variants: variants, records: records, progress: settings.Progress}
	if err := errors.Join(r.runAll(ctx, settings.Workers), records.close()); err != nil {
		return nil, err
	}
	comparison := records.comparison()
	return comparison, comparison.anythingRan()
}

type runner struct {
	plan     Plan
	variants []Variant
	progress func(done, total int)

	mu      sync.Mutex
	records *recorder
	done    int
}

// A job is a run still to make, by its indices in the plan.
type job struct{ variant, instance, repeat int }

func (r *runner) missing() (jobs []job) {
	for repeat, instance := range r.plan.rounds() {
		for variant, v := range r.variants {
			if _, done := r.records.runs[runKey{v.Name, r.plan.Instances[instance].Name, repeat}]; !done {
				jobs = append(jobs, job{variant, instance, repeat})
			}
		}
	}
	return jobs
}

func (r *runner) runAll(ctx context.Context, workers int) error {
	if workers < 1 {
		workers = runtime.GOMAXPROCS(0)
	}
	jobs := r.missing()
	r.advance(r.plan.Size() - len(jobs))
	running := pool.New().WithMaxGoroutines(workers).WithContext(ctx).WithCancelOnError().WithFirstError()
	for _, j := range jobs {
		running.Go(func(ctx context.Context) error { return r.run(ctx, j) })
	}
	return running.Wait()
}

func (r *runner) run(ctx context.Context, j job) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	variant, instance := r.variants[j.variant], r.plan.Instances[j.instance]
	seed := seeds.ForRun(r.plan.Seed, "compare "+instance.identity(), j.repeat)
	result, err := variant.Target.Run(ctx, target.Request{
		Config: variant.Config, Instance: instance.Name, Seed: seed,
		ConfigID: j.variant + 1, InstanceID: j.instance + 1, Cutoff: r.plan.Cutoff,
	})
	if err != nil {
		return err
	}
	if result.Status != target.OK && ctx.Err() != nil {
		return ctx.Err() // the interruption may be all that failed it
	}
	result.Trace = thinned(result.Trace)

	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.records.record(entry{Run: &Record{variant.Name, instance.Name, j.repeat, seed, result.Checked()}}); err != nil {
		return err
	}
	r.advance(1)
	return nil
}

func (r *runner) advance(runs int) {
	r.done += runs
	if r.progress != nil {
		r.progress(r.done, r.plan.Size())
	}
}

// thinned keeps the first and last points of a trace, and evenly many between.
func thinned(trace []target.Progress) []target.Progress {
	if len(trace) <= tracePoints {
		return trace
	}
	kept := make([]target.Progress, tracePoints)
	for i := range kept {
		kept[i] = trace[i*(len(trace)-1)/(tracePoints-1)]
	}
	return kept
}

func (c *Comparison) anythingRan() error {
	for _, run := range c.Runs {
		if run.Status == target.OK {
			return nil
		}
	}
	first := c.Runs[0]
	return fmt.Errorf("every run failed; the first, of %s: %s", first.Variant, strings.TrimSpace(first.Cause+"\n"+first.Detail))
}
