package setup

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// checkBuiltinCosts allows the deviation, under any name, and the time.
func checkBuiltinCosts(costs journal.Costs) error {
	others := slices.DeleteFunc(costs.Names(), func(name string) bool { return name == target.Time })
	if len(others) > 1 || slices.ContainsFunc(costs, func(cost journal.Cost) bool { return cost.Maximize }) {
		return input.Errorf("a built-in algorithm has two costs, both minimised: write --costs deviation,time")
	}
	return nil
}

// fullEvals returns the evaluations of a full run, or 0 for the default.
func fullEvals(evals int, f journal.Fidelity) (int64, error) {
	switch {
	case f.Name == "":
		return int64(evals), nil
	case f.Name != "evals":
		return 0, input.Errorf("the fidelity of a built-in algorithm is its evaluations, as in --fidelity evals=1000:27000")
	case slices.ContainsFunc(f.Levels, func(level float64) bool { return level != math.Trunc(level) || level > 1<<53 }):
		return 0, input.Errorf("the levels of evals must be whole numbers, below 2^53")
	case evals != 0 && float64(evals) != f.Full():
		return 0, input.Errorf("--evals %d is not the highest level of --fidelity: leave it out", evals)
	}
	return int64(f.Full()), nil
}
