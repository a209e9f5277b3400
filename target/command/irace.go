package command

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target"
)

// runner calls irace's target-runner, which prints "cost" or "cost time".
type runner Spec

var (
	iraceLayout      = []string{"{configurationID}", "{instanceID}", "{seed}", "{instance}", "{bound}", "{targetRunnerArgs}"}
	iracePlaceholder = lazyregexp.New(`\{(configurationID|instanceID|seed|instance|bound|targetRunnerArgs)\}`)
)

func (p runner) call(request target.Request) (process.Command, error) {
	switches, err := irace.Switches(request.Config)
	if err != nil {
		return process.Command{}, err
	}
	return p.callWith(request, switches), nil
}

func (p runner) callWith(request target.Request, switches []string) process.Command {
	values := map[string][]string{
		"{configurationID}":  {strconv.Itoa(max(request.ConfigID, 1))},
		"{instanceID}":       {strconv.Itoa(max(request.InstanceID, 1))},
		"{seed}":             {strconv.FormatInt(request.Seed, 10)},
		"{instance}":         p.instanceWords(request.Instance),
		"{targetRunnerArgs}": switches,
	}
	call := process.Command{Wall: request.Cutoff}
	if bound := p.bound(request.Cutoff); bound > 0 {
		// The runner enforces a bound, whose unit only it knows.
		values["{bound}"], call.Wall = []string{decimal(bound)}, 0
	}
	template := p.Words
	if !slices.ContainsFunc(template, iracePlaceholder.MatchString) {
		template = slices.Concat(template, iraceLayout)
	}
	for _, word := range template {
		call.Words = append(call.Words, splice(word, values)...)
	}
	return call
}

// splice replaces each placeholder in a word by any number of words. The text
// around it sticks to the first and the last, as it does in irace's shell.
func splice(word string, values map[string][]string) []string {
	const boundary = "\x00" // no argument can hold it
	filled := iracePlaceholder.ReplaceAllStringFunc(word, func(name string) string { return strings.Join(values[name], boundary) })
	if filled == "" && word != "" {
		return nil
	}
	return strings.Split(filled, boundary)
}

// instanceWords splits an instance that carries arguments, but not a path that holds blanks.
func (p runner) instanceWords(instance string) []string {
	if instance == "" {
		return []string{dummyInstance}
	}
	path := instance
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.Dir, path)
	}
	words, err := shellquote.Split(instance)
	if _, missing := os.Stat(path); missing == nil || err != nil {
		return []string{instance}
	}
	return words
}

// bound returns what the runner is given for a cutoff, or 0 for nothing.
func (p runner) bound(cutoff float64) float64 {
	if !p.Bound && !p.Time {
		return 0
	}
	if cutoff = orHuge(cutoff); p.BoundUnit > 0 {
		cutoff = max(math.Ceil(cutoff/p.BoundUnit-1e-9), 1) * p.BoundUnit
	}
	tidy, _ := strconv.ParseFloat(fmt.Sprintf("%.12g", cutoff), 64) // 0.3, not 0.30000000000000004
	return tidy
}

func (runner) answers([]byte) bool { return false }

func (p runner) read(r *run) (target.Result, error) {
	if r.Code != 0 {
		return failure(target.Crashed, r.Exit), nil
	} else if p.CostPattern != "" {
		return r.match.result(r.Costs), nil
	}
	// irace reads both streams as one and allows nothing else in them. We also
	// allow other lines before the answer.
	stdout := r.stdout.Lines()
	numbers := costAndTime(slices.Concat(stdout, r.stderr.Lines())...)
	if numbers == nil && len(stdout) > 0 {
		numbers = costAndTime(stdout[len(stdout)-1])
	}
	if numbers == nil {
		return failure(target.NoCost, `printed neither "cost" nor "cost time"`), nil
	}
	result := target.Result{Cost: numbers[0]}
	if math.IsInf(result.Cost, 0) {
		result = failure(target.NoCost, rejected)
	} else if p.Time {
		result = timed(result.Cost, p.bound(r.Cutoff))
	}
	if len(numbers) == 2 {
		if bound := p.bound(r.Cutoff); p.Time && result.Status == target.OK && bound > 0 && numbers[1] >= bound {
			result = failure(target.TimedOut, reachedCutoff)
		}
		if result.Seconds = numbers[1]; result.Status != target.OK && result.Cause != rejected {
			result.Cost = numbers[0] // it does not count, but shows whether the costs are times at all
		}
	}
	return result, nil
}

// costAndTime returns the one or two numbers that the lines consist of, or nil.
func costAndTime(lines ...string) (numbers []float64) {
	for field := range strings.FieldsSeq(strings.Join(lines, " ")) {
		x, ok := parseNumber(field)
		if !ok || len(numbers) == 2 {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}
