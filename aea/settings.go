package aea

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// Problem is a cost to minimise over solutions of type E.
type Problem[E any] interface {
	// Size returns the number of bits or items in a solution.
	Size() int
	// Cost must neither change x nor keep it.
	Cost(x E) float64
}

// Settings are what all the algorithms have in common. The zero value is a
// standalone run of 60 individuals and 100n² evaluations.
type Settings struct {
	Population int
	Seed       uint64

	// The run ends when the first of these is reached. Evaluations are counted
	// exactly, the first population's too; time is on the wall clock.
	Evaluations int64
	Time        time.Duration
	// Goal, if not nil, ends the run at a cost that is no greater.
	Goal *float64

	// Trace asks for every improvement to be listed in the result.
	Trace bool

	Enhancements
}

// Enhancements are the additions of the paper's section 7.5. The work of the
// heuristic and the local search counts against the budget of evaluations, as
// problems.Meter describes.
type Enhancements struct {
	// Heuristic builds one of the first solutions. The problem must be a
	// problems.Constructive. Angle modulation cannot use it and goes without.
	Heuristic bool
	// LocalSearch improves each individual with probability 1/N in each
	// generation, and the best one at a restart and near the end. The problem
	// must be a problems.Improvable.
	LocalSearch bool
	// Adaptive gives each individual parameters of its own, which evolve with
	// it: F and CR as in jDE, or W, C1 and C2. Those given are then not used.
	Adaptive bool
	// RestartAfter is the number of generations without improvement after which
	// all individuals but the best are drawn anew; 0 means never.
	RestartAfter int
	// Patience is the number of restarts in a row without improvement that end
	// the run; 0 means no limit.
	Patience int
}

// Enhanced returns the enhancements as the paper uses them.
func Enhanced() Enhancements {
	return Enhancements{Heuristic: true, LocalSearch: true, Adaptive: true, RestartAfter: 1000, Patience: 10}
}

// Result is the outcome of a run.
type Result[E any] struct {
	Best        E
	Cost        float64
	Evaluations int64
	Restarts    int
	Stop        Reason
	Trace       []Progress
}

// Progress is the best cost after a number of evaluations.
type Progress struct {
	Evaluations int64
	Cost        float64
}

// Reason says why a run ended.
type Reason string

// The reasons for which a run ends.
const (
	EvaluationsSpent Reason = "evaluations"
	TimeSpent        Reason = "time"
	GoalReached      Reason = "goal"
	Stagnated        Reason = "stagnation"
	Cancelled        Reason = "cancelled"
)

// complete fills in the defaults for a problem of size n.
func (s Settings) complete(n, leastPopulation int) (Settings, error) {
	if s.Population == 0 {
		s.Population = 60
	}
	if s.Evaluations == 0 && s.Time == 0 {
		s.Evaluations = 100 * int64(n) * int64(n)
	}
	switch {
	case n < 1:
		return s, fmt.Errorf("aea: the problem has size %d", n)
	case s.Population < leastPopulation:
		return s, fmt.Errorf("aea: the population must be at least %d, not %d", leastPopulation, s.Population)
	case s.Evaluations < 0 || s.Time < 0 || s.RestartAfter < 0 || s.Patience < 0:
		return s, errors.New("aea: budgets and counts must not be negative")
	}
	return s, nil
}

func checkScalars(names string, values ...float64) error {
	for _, value := range values {
		if !(value >= 0) || math.IsInf(value, 0) {
			return fmt.Errorf("aea: %s must be finite and not negative, unlike %g", names, value)
		}
	}
	return nil
}
