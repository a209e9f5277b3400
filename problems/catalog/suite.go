package catalog

import (
	"fmt"
	"math"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// Suites returns the names of the built-in suites.
func Suites() []string { return []string{"small", "paper"} }

// Suite returns a built-in suite's instances of a problem. No instance is in
// both sets, and both have the same mix of sizes.
func Suite(problem, suite string) (calibration, test Set, err error) {
	if problem, err = Problem(problem); err != nil {
		return Set{}, Set{}, err
	}
	var names []string
	var period int // one instance in so many is for calibration
	switch strings.ToLower(suite) {
	case "small":
		names, period = smallSuite(problem), 2
	case "paper":
		if names, period = paperSuite(problem), 3; names == nil {
			return Set{}, Set{}, input.Errorf("the paper has no instances of %s; use the suite small, or name instances", problem)
		}
	default:
		return Set{}, Set{}, input.Unknown("suite", suite, Suites())
	}
	var sides [2][]string
	for i, name := range names {
		side := min(i%period, 1)
		sides[side] = append(sides[side], name)
	}
	if calibration, err = Expand(problem, sides[0]); err != nil {
		return Set{}, Set{}, err
	}
	test, err = Expand(problem, sides[1])
	return calibration, test, err
}

// smallSuite has 12 + 12 instances on which a run takes some milliseconds.
func smallSuite(problem string) (names []string) {
	for i := range 24 {
		step := i / 8
		switch problem {
		case NK:
			names = append(names, fmt.Sprintf("nk%dk%d-%d", 32+8*step, 3+i/2%2, i+1))
		case PFSP, Makespan:
			names = append(names, taillardName(10*step+i%8+1))
		case QAP:
			names = append(names, fmt.Sprintf("qap%d-%d", 20+4*step, i+1))
		case TSP:
			names = append(names, fmt.Sprintf("tsp%d-%d", 24+4*step, i+1))
		case LOP:
			names = append(names, fmt.Sprintf("lop%d-%d", 22+4*step, i+1))
		}
	}
	return names
}

// paperSuite has 30 + 60 instances of 20 to 100 items or bits: Taillard's first
// 90, and generated ones whose size grows by a constant factor.
func paperSuite(problem string) (names []string) {
	for i := range 90 {
		step := i / 3
		n := int(math.Round(20 * math.Pow(5, float64(step)/29)))
		switch problem {
		case NK:
			names = append(names, fmt.Sprintf("nk%dk%d-%d", n, 2+step%4, 101+i))
		case PFSP:
			names = append(names, taillardName(i+1))
		case LOP:
			names = append(names, fmt.Sprintf("lop%d-%d", n, 101+i))
		}
	}
	return names
}
