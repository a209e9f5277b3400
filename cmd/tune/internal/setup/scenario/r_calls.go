package scenario

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
)

// call works out a call of one of the few functions that we know, whose
// opening bracket has been read.
func (e *evaluator) call(function string) []string {
	function = function[strings.LastIndexByte(function, ':')+1:]
	unknown := fmt.Errorf("cannot work out %s(...), since tune runs no R: write the value itself", input.Excerpt(function))
	earlier := e.err
	arguments, options := e.arguments()
	flat := slices.Concat(arguments...)
	separator, joins := map[string]string{"paste": " ", "paste0": "", "file.path": "/"}[function]
	if sep, ok := options["sep"]; ok && function == "paste" {
		separator = strings.Join(sep, "")
		delete(options, "sep")
	}
	if by, ok := options["by"]; ok && function == "seq" && len(flat) == 2 {
		arguments, flat = append(arguments, by), append(flat, by...)
		delete(options, "by")
	}
	switch single := len(flat) == len(arguments); {
	case function == "getwd":
		return []string{e.dir}
	case function == "detectCores":
		return numeral(float64(runtime.NumCPU()))
	case len(options) > 0:
	case function == "c", function == "list" && single, function == "as.character" && len(arguments) == 1:
		return e.counted(flat)
	case joins && len(separator) < 100:
		return e.elementwise(arguments, func(row []string) string { return strings.Join(row, separator) })
	case function == "sprintf" && len(arguments) > 0:
		return e.elementwise(arguments, e.sprintf)
	case function == "seq" && single && (len(flat) == 2 || len(flat) == 3):
		return e.sequence(flat[:1], flat[1:2], flat[2:])
	case (function == "seq" || function == "seq_len") && len(flat) == 1:
		return e.sequence(numeral(1), flat, nil)
	case function == "Sys.getenv" && len(flat) == 1:
		return []string{os.Getenv(flat[0])}
	case function == "as.numeric" && single:
		return numeral(e.number(flat))
	case function == "as.integer" && single:
		return numeral(math.Trunc(e.number(flat)))
	}
	e.err = earlier // the function is more to the point than its arguments
	e.fail(unknown)
	return nil
}

func (e *evaluator) arguments() (positional [][]string, named map[string][]string) {
	named = map[string][]string{}
	for first := true; e.err == nil && !e.accept(")"); first = false {
		if !first && !e.accept(",") {
			e.unexpected()
		} else if len(e.tokens) > 1 && e.tokens[1] == "=" {
			name := e.tokens[0]
			e.tokens = e.tokens[2:]
			named[name] = e.binary(0)
		} else {
			positional = append(positional, e.binary(0))
		}
	}
	return positional, named
}

// elementwise combines the i-th elements of the arguments, repeating the shorter ones as R does.
func (e *evaluator) elementwise(arguments [][]string, combine func([]string) string) (values []string) {
	arguments = slices.DeleteFunc(arguments, func(argument []string) bool { return len(argument) == 0 })
	longer := func(argument []string) bool { return len(argument) > len(values) }
	for size := 0; size <= maxValueBytes && e.err == nil && slices.ContainsFunc(arguments, longer); size += len(values[len(values)-1]) + len(arguments) {
		var row []string
		for _, argument := range arguments {
			row = append(row, argument[len(values)%len(argument)])
		}
		values = append(values, combine(e.counted(row)))
	}
	if slices.ContainsFunc(arguments, longer) {
		e.fail(errTooMuchText)
	}
	return e.counted(values)
}

var conversion = lazyregexp.New(`%(0?\d?[di]|s|%)?`)

// sprintf knows %s, %d and %03d.
func (e *evaluator) sprintf(row []string) string {
	if len(row) == 0 {
		return ""
	}
	rest := row[1:]
	return conversion.ReplaceAllStringFunc(row[0], func(verb string) (text string) {
		switch {
		case verb == "%%":
			return "%"
		case verb == "%" || len(rest) == 0:
			e.fail(fmt.Errorf("cannot work out sprintf(%q, ...): tune knows %%s, %%d and %%03d, each with its value", input.Excerpt(row[0])))
			return ""
		case verb == "%s":
			text = rest[0]
		default:
			text = fmt.Sprintf(verb[:len(verb)-1]+"d", int64(e.number(rest[:1])))
		}
		rest = rest[1:]
		return text
	})
}

// sequence is from:to, or seq(from, to, by).
func (e *evaluator) sequence(from, to, by []string) (values []string) {
	first, last := e.number(from), e.number(to)
	step := math.Copysign(1, last-first)
	if len(by) > 0 {
		step = e.number(by)
	}
	steps := (last-first)/step + 1e-10
	if !(steps >= 0) {
		e.fail(fmt.Errorf("steps of %v do not lead from %v to %v", step, first, last))
	} else if steps > maxValueBytes {
		e.fail(errTooMuchText)
	}
	for i := 0.0; i <= steps && e.err == nil; i++ {
		values = append(values, fmt.Sprintf("%.15g", first+float64(i*step)))
	}
	return e.counted(values)
}
