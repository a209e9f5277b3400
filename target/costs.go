package target

import (
	"context"
	"maps"
	"slices"
	"strconv"
)

// Time names the cost that is a run's Seconds, unless the target reports it itself.
const Time = "time"

// WrongCosts begins the Cause of a run that gave other costs than those asked for.
const WrongCosts = "not the costs asked for"

// WithCosts returns a checked result that has each of the named costs, with the
// first as its Cost, or else has failed. Where only one cost besides Time is
// named, a target may give it as Cost. Without names the costs stay as they are.
func (r Result) WithCosts(names []string) Result {
	if r = r.Checked(); r.Status != OK || len(names) == 0 {
		return r
	}
	costs := map[string]float64{Time: r.Seconds}
	reported := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == Time })
	if len(reported) == len(names) {
		clear(costs)
	}
	if len(r.Costs) == 0 && len(reported) == 1 {
		costs[reported[0]] = r.Cost
	}
	maps.Copy(costs, r.Costs)
	for _, name := range names {
		if _, given := costs[name]; !given {
			r.Status, r.Cause = NoCost, WrongCosts+": there is no "+strconv.Quote(name)
			return r
		}
	}
	r.Cost, r.Costs = costs[names[0]], costs
	return r
}

// CostsFunc is a Func with several costs, which it returns by name.
type CostsFunc func(ctx context.Context, request Request) (costs map[string]float64, err error)

// Run implements Target.
func (f CostsFunc) Run(ctx context.Context, request Request) (Result, error) {
	var costs map[string]float64
	result, err := Func(func(ctx context.Context, request Request) (_ float64, err error) {
		costs, err = f(ctx, request)
		return 0, err
	}).Run(ctx, request)
	switch {
	case err != nil || result.Status != OK:
	case len(costs) == 0 || len(request.Costs) == 0:
		result.Status, result.Cause = NoCost, WrongCosts+": the function must return some, and the study must name them"
	default:
		result.Costs = costs
	}
	return result.Checked(), err
}
