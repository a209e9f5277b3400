package scenario

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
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
	switch plain := len(options) == 0 && len(flat) == len(arguments); {
	case function == "c" && len(options) == 0:
		return e.counted(flat)
	case joins && plain && len(separator) < 100:
		return e.counted([]string{strings.Join(flat, separator)})
	case function == "getwd":
		return []string{e.dir}
	case function == "detectCores":
		return numeral(float64(runtime.NumCPU()))
	case function == "Sys.getenv" && plain && len(flat) == 1:
		return []string{os.Getenv(flat[0])}
	case function == "as.numeric" && plain:
		return numeral(e.number(flat))
	case function == "as.integer" && plain:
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
