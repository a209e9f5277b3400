package main

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// addSearchFlags declares what a study aims at, what it knows and when it stops.
func addSearchFlags(flags *pflag.FlagSet, s *tuner.Settings) {
	addCostsFlag(flags, &s.Costs)
	flags.Func("limit", "with --costs, a `bound` that the winner's mean must keep, as in 'size<=1e6'", func(text string) error {
		limits, err := parseLimits(text)
		s.Limits = append(s.Limits, limits...)
		return err
	})
	flags.Func("fidelity", "`levels` of cheaper runs, as in epochs=1,3,9,27 or epochs=1:27; evals for a built-in algorithm", func(text string) (err error) {
		s.Fidelity, err = parseFidelity(text)
		return err
	})
	flags.StringArrayVar(&s.LearnFrom, "learn-from", nil, "an earlier `study`, or a CSV file of results, to inform the model")
	flags.StringVar(&s.Model, "model", "auto", "the `surrogate`: forest, smooth, or auto to weigh both by how well they predict")
	flags.Func("stop-at", "stop once the incumbent's mean reaches this `cost`", func(text string) error {
		cost, err := parseNumber(text)
		s.StopAt = &cost
		return err
	})
	flags.Var((*count)(&s.StopAfter), "stop-after", "stop once the incumbent has not improved for this many runs")
	flags.BoolVar(&s.KeepGoing, "keep-going", false, "do not stop when the first runs all fail")
	flags.Var((*count)(&s.TestSeeds), "test-seeds", "without instances, end in a verdict on this many fresh seeds")
}

func addCostsFlag(flags *pflag.FlagSet, costs *journal.Costs) {
	flags.Func("costs", "the `names` of several costs, as in error,max:speed,time", func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			name, maximize := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(name), "min:"), "max:")
			if name = strings.TrimSpace(name); name == "" || slices.Contains(costs.Names(), name) {
				return errors.New("expected different names between commas, as in error,max:speed")
			}
			*costs = append(*costs, journal.Cost{Name: name, Maximize: maximize})
		}
		return nil
	})
}

var limitForm = lazyregexp.New(`^\s*(?:max:)?([^<>=]+?)\s*(<=|>=|≤|≥)(.+)$`)

func parseLimits(text string) (limits []journal.Limit, err error) {
	for one := range strings.SplitSeq(text, ",") {
		parts := limitForm.FindStringSubmatch(one)
		if parts == nil {
			return nil, errors.New("expected NAME<=NUMBER or NAME>=NUMBER, in quotes for the shell")
		}
		bound, err := parseNumber(parts[3])
		if err != nil {
			return nil, err
		}
		limits = append(limits, journal.Limit{Cost: parts[1], Bound: bound, AtLeast: parts[2] == ">=" || parts[2] == "≥"})
	}
	return limits, nil
}

func parseFidelity(text string) (f journal.Fidelity, err error) {
	name, levels, _ := strings.Cut(text, "=")
	texts, isRange := strings.Split(levels, ","), strings.Contains(levels, ":")
	if isRange {
		texts = strings.SplitN(levels, ":", 2)
	}
	if f.Name = strings.TrimSpace(name); f.Name == "" || len(texts) < 2 {
		return f, errors.New("expected a name and two levels or more, as in epochs=1,3,9,27 or epochs=1:27")
	}
	for _, text := range texts {
		level, err := parseNumber(text)
		if err != nil {
			return f, err
		} else if level <= 0 {
			return f, errors.New("a level must be above 0")
		}
		f.Levels = append(f.Levels, level)
	}
	if slices.Sort(f.Levels); isRange {
		f.Levels = levelsBetween(f.Levels[0], f.Levels[1])
	}
	f.Levels = slices.Compact(f.Levels)
	return f, nil
}

// levelsBetween rises by a factor near 3, as Hyperband does, in whole numbers if the ends are whole.
func levelsBetween(low, high float64) []float64 {
	const factor, mostSteps = 3, 10
	span := math.Log(high) - math.Log(low)
	steps, levels := min(math.Round(span/math.Log(factor)), mostSteps), []float64{low}
	for step := 1.0; step < steps; step++ {
		level := math.Exp(math.Log(low) + span*step/steps)
		if low == math.Trunc(low) && high == math.Trunc(high) {
			level = math.Round(level)
		} else {
			level, _ = strconv.ParseFloat(strconv.FormatFloat(level, 'g', 3, 64), 64)
		}
		levels = append(levels, level)
	}
	return append(levels, high)
}

func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, input.Errorf("%q is not a finite number", input.Excerpt(text))
	}
	return x, nil
}
