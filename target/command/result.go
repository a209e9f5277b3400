package command

import (
	"cmp"
	"math"
	"strconv"

	"github.com/aeatune/aeatune/target"
)

// Causes that several protocols give, or that forbid a retry.
const (
	reachedCutoff = "reached the cutoff"
	rejected      = "rejected by the runner with the cost Inf"
)

func failure(status target.Status, cause string) target.Result {
	return target.Result{Status: status, Cause: cause}
}

// unanswered is the result of a wrapper that printed no answer.
func (r *run) unanswered(expected string) target.Result {
	if r.Code != 0 {
		return failure(target.Crashed, r.Exit)
	}
	return failure(target.NoCost, "printed no "+expected)
}

// timed makes a running time the cost. Wrappers round short times down to zero,
// which has no logarithm.
func timed(seconds, cutoff float64) target.Result {
	const shortest = 1e-4
	switch {
	case seconds < 0:
		return failure(target.NoCost, "the running time is negative")
	case cutoff > 0 && seconds >= cutoff:
		return target.Result{Status: target.TimedOut, Cause: reachedCutoff, Seconds: seconds}
	}
	return target.Result{Cost: max(seconds, shortest), Seconds: max(seconds, shortest)}
}

// orHuge gives a number for "no cutoff", so that the arguments of a run without
// one stand where those of a capped run do. It fits 32 bits.
func orHuge(cutoff float64) float64 { return cmp.Or(cutoff, math.MaxInt32) }

// backstop is the wall-clock limit of a wrapper that should enforce the cutoff itself.
func backstop(cutoff float64) float64 {
	if cutoff == 0 {
		return 0
	}
	return 10*cutoff + 5
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
