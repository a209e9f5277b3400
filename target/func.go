package target

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sourcegraph/conc/panics"

	"github.com/aeatune/aeatune/internal/stopwatch"
)

// Func is a Target that calls a Go function for the cost. An error or a panic
// makes a failed run. The context ends at the request's cutoff, which time spent
// suspended puts off.
type Func func(ctx context.Context, request Request) (cost float64, err error)

// Run implements Target.
func (f Func) Run(ctx context.Context, request Request) (Result, error) {
	limited := ctx
	if limit := time.Duration(min(request.Cutoff, 1e9) * float64(time.Second)); limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = stopwatch.WithTimeout(ctx, limit)
		defer cancel()
	}
	var result Result
	var err error
	watch := stopwatch.Start()
	panicked := panics.Try(func() { result.Cost, err = f(limited, request) })
	result.Seconds = watch.Stop().Seconds()
	switch {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case panicked != nil:
		result.Status, result.Cause, result.Detail = Crashed, fmt.Sprint("panic: ", panicked.Value), string(panicked.Stack)
	case errors.Is(limited.Err(), context.DeadlineExceeded):
		result.Status, result.Cause = TimedOut, "past the time limit"
	case err != nil:
		result.Status, result.Cause = Crashed, err.Error()
	}
	return result.Checked(), nil
}
