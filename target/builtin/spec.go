// Package builtin makes targets of the algorithms in package aea, on the
// instances of package problems. It has their parameter spaces and the
// settings that Santucci, Baioletti and Milani (2020) found for them.
package builtin

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/problems/catalog"
)

// Spec says which algorithm runs on which problem, and for how long.
type Spec struct {
	// Algorithm is ade, apso, bde, bpso, am-de, am-pso, rk-de or rk-pso, with a
	// trailing + for the enhanced form. Problem is nk, pfsp (total flowtime), lop,
	// makespan, qap or tsp.
	Algorithm string `json:"algorithm"`
	Problem   string `json:"problem"`

	// Extended makes Space include what the paper left fixed.
	Extended bool `json:"extended,omitempty"`

	// A run ends after Evals evaluations or Seconds + SecondsPerSquare·n²
	// seconds, whichever is set and comes first; with neither, after 100n²
	// evaluations.
	Evals            int64   `json:"evals,omitempty"`
	Seconds          float64 `json:"seconds,omitempty"`
	SecondsPerSquare float64 `json:"seconds_per_square,omitempty"`

	// Raw makes a run's cost its bare objective, to be maximised if Maximised
	// says so, and adds a trace. Otherwise the cost is the percentage by which
	// the objective is worse than the instance's reference.
	Raw bool `json:"raw,omitempty"`
}

// Specs pairs algorithms with the problems that they can solve, in the order of
// the paper's Table 2. The algorithms "all" and "all+" stand for all eight. No
// algorithm means ade and apso; no problem, or "all", means the paper's three.
func Specs(algorithms, problems []string) ([]Spec, error) {
	algorithms, err := expandAlgorithms(algorithms)
	if err != nil {
		return nil, err
	}
	chosen, err := expandProblems(problems)
	if err != nil {
		return nil, err
	}
	var specs []Spec
	for _, problem := range catalog.Problems() {
		for _, algorithm := range algorithmsFor(problem) {
			for _, form := range []string{"", "+"} {
				if slices.Contains(chosen, problem) && (slices.Contains(algorithms, algorithm+form) || slices.Contains(algorithms, "all"+form)) {
					specs = append(specs, Spec{Algorithm: algorithm + form, Problem: problem})
				}
			}
		}
	}
	for _, name := range algorithms {
		if !strings.HasPrefix(name, "all") && !slices.ContainsFunc(specs, func(s Spec) bool { return s.Algorithm == name }) {
			return nil, Spec{Algorithm: name, Problem: chosen[0]}.mismatch()
		}
	}
	return specs, nil
}

func expandAlgorithms(names []string) (algorithms []string, err error) {
	if len(names) == 0 {
		return []string{"ade", "apso"}, nil
	}
	for _, name := range names {
		algorithm := strings.ToLower(strings.TrimSpace(name))
		if strings.TrimSuffix(algorithm, "+") != "all" {
			if algorithm, err = algorithmName(name); err != nil {
				return nil, err
			}
		}
		algorithms = append(algorithms, algorithm)
	}
	return algorithms, nil
}

func expandProblems(names []string) (problems []string, err error) {
	if len(names) == 0 || len(names) == 1 && strings.EqualFold(names[0], "all") {
		return catalog.PaperProblems(), nil
	}
	problems = make([]string, len(names))
	for i, name := range names {
		if problems[i], err = catalog.Problem(name); err != nil {
			return nil, err
		}
	}
	return problems, nil
}

// algorithmName takes a name in any letter case, with or without its hyphen.
func algorithmName(name string) (string, error) {
	bare := strings.NewReplacer("-", "", "_", "").Replace
	given, enhanced := strings.CutSuffix(strings.ToLower(strings.TrimSpace(name)), "+")
	for _, known := range algorithmNames {
		if bare(known) == bare(given) && enhanced {
			return known + "+", nil
		} else if bare(known) == bare(given) {
			return known, nil
		}
	}
	return "", input.Errorf("%w, with a trailing + for the enhanced form", input.Unknown("algorithm", name, algorithmNames))
}

// Checked returns s with its names as they are spelt here, or says what is
// wrong with it. The other methods need a Spec that has passed.
func (s Spec) Checked() (checked Spec, err error) {
	if s.Algorithm, err = algorithmName(s.Algorithm); err != nil {
		return Spec{}, err
	}
	if s.Problem, err = catalog.Problem(s.Problem); err != nil {
		return Spec{}, err
	}
	if s.paperValues() == nil {
		return Spec{}, s.mismatch()
	}
	if s.Evals < 0 || !(s.Seconds >= 0 && s.SecondsPerSquare >= 0) {
		return Spec{}, input.Errorf("the budget of a run must not be negative")
	}
	return s, nil
}

func (s Spec) mismatch() error {
	return input.Errorf("%s cannot solve %s; choose from %s", s.Algorithm, s.Problem, strings.Join(algorithmsFor(s.Problem), ", "))
}

// Enhanced reports whether the algorithm is an enhanced form.
func (s Spec) Enhanced() bool { return strings.HasSuffix(s.Algorithm, "+") }

// Class returns "DE" or "PSO".
func (s Spec) Class() string {
	if strings.HasSuffix(s.standalone(), "de") {
		return "DE"
	}
	return "PSO"
}

// Maximised reports whether a greater objective is better.
func (s Spec) Maximised() bool { return s.Problem == catalog.NK || s.Problem == catalog.LOP }

func (s Spec) standalone() string { return strings.TrimSuffix(s.Algorithm, "+") }

var perSquare = lazyregexp.New(`\s*\*?\s*n(\^?2|²)\s*\*?\s*`)

// SetTime sets the time of a run from text such as 2s, 1m30s or 1.5 (seconds),
// or 50n2ms for the paper's 50n² milliseconds.
func (s *Spec) SetTime(text string) error {
	plain := perSquare.ReplaceAllString(strings.TrimSpace(text), "")
	scales := perSquare.MatchString(text)
	seconds, err := strconv.ParseFloat(plain, 64)
	if err != nil || scales {
		var duration time.Duration
		duration, err = time.ParseDuration(plain)
		seconds = duration.Seconds()
	}
	if err != nil || !(seconds > 0) || math.IsInf(seconds, 0) {
		return input.Errorf("%q is no time for a run; write a positive one such as 2s, 10m or 50n2ms (50n² milliseconds)", input.Excerpt(text))
	}
	if s.Seconds, s.SecondsPerSquare = seconds, 0; scales {
		s.Seconds, s.SecondsPerSquare = 0, seconds
	}
	return nil
}

// timeLimit returns the time of a run on an instance of size n, or 0 for none.
func (s Spec) timeLimit(n int) time.Duration {
	return duration(s.Seconds + s.SecondsPerSquare*float64(n)*float64(n))
}

func duration(seconds float64) time.Duration {
	const century = 100 * 365 * 24 * 60 * 60
	return time.Duration(math.Ceil(min(seconds, century) * float64(time.Second)))
}
