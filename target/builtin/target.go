package builtin

import (
	"context"
	"math"
	"sync"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/internal/stopwatch"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target"
)

type algorithm struct {
	Spec
	library    catalog.Library
	references sync.Map // from an instance's name to a func() reference
}

// New returns the target that s describes. Its instances are files, FILE#k for
// the k-th of a file that holds several, or built-in names such as ta001. A
// request's fidelity is a number of evaluations.
func New(s Spec) (target.Target, error) {
	s, err := s.Checked()
	if err != nil {
		return nil, err
	}
	return &algorithm{Spec: s, library: catalog.Library{Problem: s.Problem}}, nil
}

func (a *algorithm) Run(ctx context.Context, request target.Request) (target.Result, error) {
	instance, err := a.library.Open(request.Instance)
	if err != nil {
		return target.Result{}, err
	}
	limited := ctx
	if request.Cutoff > 0 {
		var cancel context.CancelFunc
		limited, cancel = stopwatch.WithTimeout(ctx, duration(request.Cutoff))
		defer cancel()
	}
	spec := a.Spec
	if request.Fidelity > 0 {
		spec.Evals = int64(math.Ceil(request.Fidelity))
	}
	solution, err := spec.Solve(limited, instance, request.Config, request.Seed, nil)
	switch {
	case ctx.Err() != nil:
		return target.Result{}, ctx.Err()
	case solution.Stop == aea.Cancelled:
		return target.Result{Status: target.TimedOut, Cause: "the time limit was reached", Seconds: solution.Seconds}, nil
	case err != nil:
		return target.Result{}, err
	case a.Raw:
		return target.Result{Cost: solution.Objective, Seconds: solution.Seconds, Trace: a.thinned(solution)}, nil
	}
	find, _ := a.references.LoadOrStore(request.Instance, sync.OnceValue(func() reference { return a.reference(request.Instance, instance) }))
	return target.Result{Cost: find.(func() reference)().deviation(a.flip(solution.Objective)), Seconds: solution.Seconds}, nil
}

// thinned returns a trace of objectives that has the first point, the end of
// the run, and the last point in each of some equal parts of it.
func (s Spec) thinned(solution Solution) (trace []target.Progress) {
	const parts = 64
	part := func(p aea.Progress) int { return int(parts * float64(p.Evaluations) / float64(solution.Evaluations)) }
	for i, p := range solution.trace {
		isLast := i+1 == len(solution.trace) || part(solution.trace[i+1]) != part(p)
		if (i == 0 || isLast) && p.Evaluations < solution.Evaluations {
			trace = append(trace, target.Progress{Evaluations: p.Evaluations, Cost: s.flip(p.Cost)})
		}
	}
	return append(trace, target.Progress{Evaluations: solution.Evaluations, Cost: solution.Objective})
}
