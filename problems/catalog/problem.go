// Package catalog finds the instances of the built-in problems: in files, by
// name, and in suites.
package catalog

import (
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
)

// The built-in problems.
const (
	NK       = "nk"
	PFSP     = "pfsp" // the flowshop's total flowtime
	LOP      = "lop"
	Makespan = "makespan"
	QAP      = "qap"
	TSP      = "tsp"
)

// PaperProblems returns the names of the paper's problems, in its order.
func PaperProblems() []string { return []string{NK, PFSP, LOP} }

// Problems returns the names of all the problems.
func Problems() []string { return append(PaperProblems(), Makespan, QAP, TSP) }

// Problem returns a problem's name as it is spelt here.
func Problem(name string) (string, error) {
	switch lower := strings.ToLower(strings.TrimSpace(name)); {
	case slices.Contains(Problems(), lower):
		return lower, nil
	case lower == "nkl": // the paper's name
		return NK, nil
	case lower == "atsp":
		return TSP, nil
	}
	return "", input.Unknown("problem", name, Problems())
}

// ProblemOf returns the name of an instance's problem, or "" if it has none.
func ProblemOf(instance problems.Instance) string {
	switch instance.(type) {
	case *problems.Landscape:
		return NK
	case *problems.Flowshop:
		return PFSP
	case *problems.Ordering:
		return LOP
	case *problems.Makespan:
		return Makespan
	case *problems.QAP:
		return QAP
	case *problems.TSP:
		return TSP
	}
	return ""
}
