package catalog

import (
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/problems"
)

// source is a family of instances that need no file.
type source struct {
	problem string
	pattern lazyregexp.Regexp
	make    func(numbers []int) (problems.Instance, error)
}

var sources = []source{
	{PFSP, namePattern(`ta#`), func(v []int) (problems.Instance, error) { return problems.Taillard(v[0]) }},
	{PFSP, namePattern(`pfsp#x#-#`), func(v []int) (problems.Instance, error) { return problems.GenerateFlowshop(v[0], v[1], int64(v[2])) }},
	{LOP, namePattern(`lop#-#`), func(v []int) (problems.Instance, error) { return problems.GenerateOrdering(v[0], int64(v[1])) }},
	{NK, namePattern(`nk#k#-#`), func(v []int) (problems.Instance, error) { return problems.GenerateLandscape(v[0], v[1], int64(v[2])) }},
	{QAP, namePattern(`qap#-#`), func(v []int) (problems.Instance, error) { return problems.GenerateQAP(v[0], int64(v[1])) }},
	{TSP, namePattern(`tsp#-#`), func(v []int) (problems.Instance, error) { return problems.GenerateTSP(v[0], int64(v[1])) }},
	{TSP, namePattern(`atsp#-#`), func(v []int) (problems.Instance, error) { return problems.GenerateATSP(v[0], int64(v[1])) }},
}

const knownShops = "ta001 to ta120, or a generated one such as pfsp30x10-1 (30 jobs, 10 machines, seed 1)"

// knownNames tells a user who gave an unknown name what would do.
var knownNames = map[string]string{
	PFSP:     knownShops,
	Makespan: knownShops,
	QAP:      "a generated one such as qap20-1 (20 items, seed 1)",
	TSP:      "a generated one such as tsp50-1 (50 cities, seed 1) or, asymmetric, atsp50-1",
	LOP:      "a generated one such as lop40-1 (40 items, seed 1)",
	NK:       "a generated one such as nk50k4-1 (50 bits, K = 4, seed 1)",
}

func namePattern(shape string) lazyregexp.Regexp {
	return lazyregexp.New(`(?i)^` + strings.ReplaceAll(shape, "#", `(\d{1,9})`) + `$`)
}

// generate returns the instance of a name that is no file.
func generate(problem, name string) (problems.Instance, error) {
	for _, s := range sources {
		numbers := numbersIn(s.pattern, name)
		if numbers == nil {
			continue
		}
		if s.problem != problem && (s.problem != PFSP || problem != Makespan) {
			return nil, input.At(name, 0, "is an instance of %s, not of %s", s.problem, problem)
		}
		instance, err := s.make(numbers)
		if err != nil {
			return nil, input.At(name, 0, "%w", err)
		}
		return posedAs(problem, instance), nil
	}
	return nil, input.At(name, 0, "no such file%s; the built-in instances of %s are %s", suggestFile(name), problem, knownNames[problem])
}

func numbersIn(pattern lazyregexp.Regexp, name string) (numbers []int) {
	if match := pattern.FindStringSubmatch(name); match != nil {
		for _, digits := range match[1:] {
			number, _ := strconv.Atoi(digits)
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func taillardName(number int) string { return fmt.Sprintf("ta%03d", number) }

var taillardRange = namePattern(`ta#(?:-|\.\.)(?:ta)?#`)

// taillardNames expands a range such as ta001-ta010, or a pattern such as ta00?.
func taillardNames(arg string) (names []string) {
	ends := numbersIn(taillardRange, arg)
	if ends != nil && (ends[0] < 1 || ends[1] > problems.TaillardCount) {
		return nil
	}
	for number := 1; number <= problems.TaillardCount; number++ {
		matches, _ := path.Match(strings.ToLower(arg), taillardName(number))
		if matches && strings.HasPrefix(strings.ToLower(arg), "ta") || ends != nil && ends[0] <= number && number <= ends[1] {
			names = append(names, taillardName(number))
		}
	}
	return names
}
