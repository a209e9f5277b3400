package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/sourcegraph/conc/pool"

	"github.com/aeatune/aeatune/internal/logfile"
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
	r := runner{Settings: settings, plan: plan, variants: variants}
	if r.Dir != "" {
		if r.log, err = logfile.Open(filepath.Join(r.Dir, fileName), r.add); err != nil {
			return nil, err
		}
	}
	if err = r.runAll(ctx); r.log != nil {
		err = errors.Join(err, r.log.Close())
	}
	if err != nil {
		return nil, err
	}
	c := r.comparison()
	if first := c.Runs[0]; !slices.ContainsFunc(c.Runs, func(run Record) bool { return run.Status == target.OK }) {
		err = fmt.Errorf("every run failed; the first, of %s: %s", first.Variant, strings.TrimSpace(first.Cause+"\n"+first.Detail))
	}
	return c, err
}

type runner struct {
	Settings
	plan     Plan
	variants []Variant

	mu sync.Mutex
	history
	done int
}

// A job is a run still to make, by its indices in the plan.
type job struct{ variant, instance, repeat int }

func (r *runner) runAll(ctx context.Context) error {
	if err := r.adopt(r.Dir, r.plan, r.Note); err != nil {
		return err
	}
	var jobs []job
	for repeat, instance := range r.plan.rounds {
		for variant, v := range r.variants {
			if _, done := r.runs[runKey{v.Name, r.plan.Instances[instance].Name, repeat}]; !done {
				jobs = append(jobs, job{variant, instance, repeat})
			}
		}
	}
	r.advance(r.plan.Size() - len(jobs))
	workers := cmp.Or(max(r.Workers, 0), runtime.GOMAXPROCS(0))
	running := pool.New().WithMaxGoroutines(workers).WithContext(ctx).WithCancelOnError().WithFirstError()
	free := make(chan int, workers)
	for worker := range workers {
		free <- worker
	}
	for _, j := range jobs {
		running.Go(func(ctx context.Context) error {
			worker := <-free
			defer func() { free <- worker }()
			return r.run(ctx, j, worker)
		})
	}
	return running.Wait()
}

func (r *runner) run(ctx context.Context, j job, worker int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	variant, instance := r.variants[j.variant], r.plan.Instances[j.instance]
	seed := seeds.ForRun(r.plan.Seed, "compare "+instance.identity(), j.repeat)
	result, err := variant.Target.Run(ctx, target.Request{
		Config: variant.Config, Instance: instance.Name, Seed: seed,
		ConfigID: j.variant + 1, InstanceID: j.instance + 1, Cutoff: r.plan.Cutoff, Worker: worker,
		Fidelity: variant.Fidelity, Costs: r.plan.Costs.Names(),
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
	if err := r.record(entry{Run: &Record{variant.Name, instance.Name, j.repeat, seed, result.WithCosts(r.plan.Costs.Names())}}); err != nil {
		return err
	}
	r.advance(1)
	return nil
}

func (r *runner) advance(runs int) {
	r.done += runs
	if r.Progress != nil {
		r.Progress(r.done, r.plan.Size())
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
