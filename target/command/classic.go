package command

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// dummyInstance fills a wrapper's instance argument when there are no instances.
const dummyInstance = "dummy"

// classic calls a wrapper for ParamILS or SMAC2.
type classic Spec

func (p classic) call(request target.Request) (process.Command, error) {
	return process.Command{Wall: backstop(request.Cutoff), Words: slices.Concat(p.Words, []string{
		cmp.Or(request.Instance, dummyInstance),
		cmp.Or(p.Instances[request.Instance].Info, "0"),
		pointed(orHuge(request.Cutoff)),
		strconv.FormatInt(cmp.Or(p.RunLength, math.MaxInt32), 10),
		strconv.FormatInt(request.Seed, 10),
	}, dashed(request.Config))}, nil
}

// pointed writes a number with a decimal point, as Java and Python do.
func pointed(x float64) string {
	word := decimal(x)
	if !strings.Contains(word, ".") {
		word += ".0"
	}
	return word
}

// dashed gives -name value for each active parameter, sorted by name.
func dashed(config spaces.Config) (words []string) {
	values := config.Values()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		words = append(words, "-"+name, values[name])
	}
	return words
}

var (
	resultLine = lazyregexp.New(`(?i)^(?:final\s+)?result\s+(?:of|for)\s+(?:(?:this\s+)?algorithm\s+run|paramils|smac|hal|this\s+wrapper)\s*:\s*(.*)`)
	// jsonField finds the fields of AClib's answer, which Python may have
	// given a bare Infinity or NaN that no JSON reader takes.
	jsonField = lazyregexp.New(`["'](status|cost|runtime|runlength)["']\s*:\s*["']?([^"',}]*)`)
)

func (classic) answers(line []byte) bool {
	return bytes.IndexByte([]byte("RrFf"), line[0]) >= 0 && resultLine.Match(line)
}

// read takes the last answer, but one in JSON before any other: some wrappers print both.
func (p classic) read(r *run) (target.Result, error) {
	var last answer
	var isJSON bool
	for _, line := range r.answers.Lines() {
		if text := resultLine.FindStringSubmatch(line)[1]; strings.HasPrefix(text, "{") {
			last, isJSON = answer{}, true
			for _, field := range slices.Backward(jsonField.FindAllStringSubmatch(text, -1)) {
				last[field[1]] = field[2]
			}
		} else if !isJSON {
			fields := append(strings.Split(text, ","), "", "", "")
			last = answer{"status": fields[0], "runtime": fields[1], "runlength": fields[2], "cost": fields[3]}
		}
	}
	if last == nil {
		return r.unanswered(`"Result of this algorithm run:" line`), nil
	}
	if p.LengthPenalty > 0 && !p.Time {
		return p.lengthOf(last)
	}
	if _, hasCost := parseNumber(last["cost"]); last.status() == "TIMEOUT" && !p.Time && hasCost {
		last["status"] = "SUCCESS" // an anytime algorithm reports what it had reached
	}
	return last.result(p.Time, r.Cutoff)
}

// lengthOf makes the run length the cost. The few steps of a run that the clock
// stopped must not pass for a short run.
func (p classic) lengthOf(a answer) (target.Result, error) {
	length, hasLength := parseNumber(a["runlength"])
	if a["cost"] = a["runlength"]; hasLength && length < 0 {
		a["cost"] = ""
	}
	result, err := a.result(false, 0)
	if limit := float64(p.RunLength); limit > 0 && (result.Status == target.TimedOut || result.Cost > limit) {
		result = target.Result{Cost: p.LengthPenalty * limit, Seconds: result.Seconds}
	} else if result.Status == target.NoCost {
		result.Cause = "the wrapper's answer has no run length"
	}
	return result, err
}

// answer is a wrapper's status, cost and runtime, as text.
type answer map[string]string

func (a answer) status() string { return strings.ToUpper(strings.TrimSpace(a["status"])) }

func (a answer) result(timeIsCost bool, cutoff float64) (result target.Result, err error) {
	seconds, hasTime := parseNumber(a["runtime"])
	cost, hasCost := parseNumber(a["cost"])
	switch a.status() {
	case "SAT", "SATISFIABLE", "UNSAT", "UNSATISFIABLE", "SUCCESS":
		switch {
		case timeIsCost && hasTime:
			return timed(seconds, cutoff), nil
		case timeIsCost:
			result = failure(target.NoCost, "the wrapper's answer has no running time")
		case hasCost:
			result.Cost = cost
		default:
			result = failure(target.NoCost, "the wrapper's answer has no single cost")
		}
	case "TIMEOUT":
		result = failure(target.TimedOut, reachedCutoff)
	case "ABORT":
		return result, errors.New("the wrapper answered ABORT, which stops the tuning")
	case "CRASHED", "MEMOUT", "MEMORYOUT":
		result = failure(target.Crashed, "the wrapper answered "+a.status())
	default:
		result = failure(target.Crashed, "the wrapper answered the unknown status "+strconv.Quote(input.Excerpt(a.status())))
	}
	result.Seconds = seconds
	return result, nil
}
