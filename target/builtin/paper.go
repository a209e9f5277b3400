package builtin

import (
	"slices"

	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/spaces"
)

var algorithmNames = []string{"ade", "apso", "bde", "bpso", "am-de", "am-pso", "rk-de", "rk-pso"}

type values = map[string]string

// table2 holds the settings of the paper's Table 2.
var table2 = []struct {
	problem, algorithm string
	values             values
}{
	{catalog.NK, "ade", values{"N": "100", "F": "0.22", "CR": "0.22"}},
	{catalog.NK, "bde", values{"N": "100", "F": "0.78", "CR": "0.65", "b": "98.77"}},
	{catalog.NK, "am-de", values{"N": "60", "F": "0.12", "CR": "0.32"}},
	{catalog.NK, "apso", values{"N": "100", "w": "0.04", "c1": "0.58", "c2": "1.7"}},
	{catalog.NK, "bpso", values{"N": "20", "w": "0.79", "c1": "1.64", "c2": "1.33"}},
	{catalog.NK, "am-pso", values{"N": "20", "w": "0.73", "c1": "1.77", "c2": "1.44"}},
	{catalog.PFSP, "ade", values{"N": "100", "F": "0.13", "CR": "0.65"}},
	{catalog.PFSP, "rk-de", values{"N": "100", "F": "0.4", "CR": "0.95", "k": "1"}},
	{catalog.PFSP, "apso", values{"N": "20", "w": "0.00004", "c1": "1.4", "c2": "1.05"}},
	{catalog.PFSP, "rk-pso", values{"N": "100", "w": "0.8", "c1": "1.78", "c2": "1.76", "k": "-1"}},
	{catalog.LOP, "ade", values{"N": "100", "F": "0.05", "CR": "0.42"}},
	{catalog.LOP, "rk-de", values{"N": "60", "F": "0.9", "CR": "0.95", "k": "1"}},
	{catalog.LOP, "apso", values{"N": "60", "w": "0.003", "c1": "1.74", "c2": "1.09"}},
	{catalog.LOP, "rk-pso", values{"N": "100", "w": "0.8", "c1": "1.73", "c2": "1.64", "k": "-1"}},
}

// inTable2 returns the problem whose rows of Table 2 serve for a problem.
func inTable2(problem string) string {
	if slices.Contains(catalog.PaperProblems(), problem) {
		return problem
	}
	return catalog.PFSP
}

func algorithmsFor(problem string) (algorithms []string) {
	for _, row := range table2 {
		if row.problem == inTable2(problem) {
			algorithms = append(algorithms, row.algorithm)
		}
	}
	return algorithms
}

// paperValues is nil if the algorithm cannot solve the problem.
func (s Spec) paperValues() values {
	for _, row := range table2 {
		if row.problem == inTable2(s.Problem) && row.algorithm == s.standalone() {
			return row.values
		}
	}
	return nil
}

// Paper returns the setting of the paper's Table 2, in a space like Space. A
// problem that the paper does not have gets the flowshop's.
func (s Spec) Paper() spaces.Config {
	space, known := s.Space(), values{}
	for _, p := range space.Parameters() {
		if value, ok := s.paperValues()[p.Name]; ok {
			known[p.Name] = value
		}
	}
	return must(space.Parse(known))
}

// must is for the spaces and settings of this package, which are all tested.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
