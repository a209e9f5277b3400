package command

import (
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/target"
)

// plain runs a template, and reads the cost from the last line or the clock.
type plain Spec

func (p plain) call(request target.Request) (process.Command, error) {
	words, err := expand(p.Words, request)
	if p.Time {
		return process.Command{Words: words, CPU: request.Cutoff}, err
	}
	return process.Command{Words: words, Wall: request.Cutoff}, err
}

func (plain) answers([]byte) bool { return false }

func (p plain) read(r *run) (target.Result, error) {
	lines := r.stdout.Lines()
	switch {
	case !succeeded(r.Code):
		// A number in a failed program's last words is seldom a cost, and a
		// quick crash must not pass for a fast run.
		return failure(target.Crashed, r.Exit), nil
	case p.Time:
		return timed(r.CPU, r.Cutoff), nil
	case p.CostPattern != "":
		return r.match.result(r.Costs), nil
	case len(lines) == 0 && slices.Equal(r.Costs, []string{target.Time}):
		return target.Result{}, nil
	case len(lines) == 0:
		return failure(target.NoCost, "printed nothing on stdout"), nil
	case len(r.Costs) > 0:
		return readCosts(lines[len(lines)-1], r.Costs), nil
	}
	object := jsonObject(lines[len(lines)-1])
	if _, named := object["cost"]; named {
		result := fromObject(object, []string{"cost"})
		result.Cost, result.Costs = result.Costs["cost"], nil
		return result, nil
	}
	cost, ok := firstNumber(lines[len(lines)-1])
	if !ok {
		return failure(target.NoCost, "no number on the last line of stdout"), nil
	}
	return target.Result{Cost: cost, Extra: object, Line: shortLine(lines[len(lines)-1])}, nil
}

// succeeded accepts the exit codes by which SAT, MaxSAT and answer-set solvers
// say satisfiable, unsatisfiable and optimal.
func succeeded(code int) bool { return code == 0 || code == 10 || code == 20 || code == 30 }

// number matches where a word starts, so that neither the 1 of "f1" nor the
// "inf" of "info" is one. Fortran writes its exponents with a D.
var number = lazyregexp.New(`(?i)(?:^|[^\pL\d_.]|\pL\.|\.\.)` + numeral)

const numeral = `([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+|d[-+]\d+)?|[-+]?(?:nan|inf|infinity)\b)`

func firstNumber(line string) (x float64, ok bool) {
	match := number.FindStringSubmatch(strings.ReplaceAll(line, "\u2212", "-"))
	if match == nil {
		return 0, false
	}
	return parseNumber(match[1])
}

// parseNumber takes NaN and what is out of range too; Result.Checked refuses them.
func parseNumber(text string) (x float64, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if strings.HasSuffix(text, "nan") {
		text = strings.TrimLeft(text, "+-")
	}
	x, err := strconv.ParseFloat(strings.Replace(text, "d", "e", 1), 64)
	return x, err == nil || x != 0
}
