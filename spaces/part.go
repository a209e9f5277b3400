package spaces

import (
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Part is a parameter or a forbidden combination, to be given to New, which
// reports any fault in it. Its methods return changed copies.
type Part spec.Sealed

// Real declares a number from low to high, both included.
func Real(name string, low, high float64) Part {
	return declare(spec.Parameter{
		Name: name, Kind: spec.Real, Low: spec.Bound(domain.FormatReal(low)), High: spec.Bound(domain.FormatReal(high)),
	})
}

// Integer declares a whole number from low to high, both included.
func Integer(name string, low, high int64) Part {
	return declare(spec.Parameter{
		Name: name, Kind: spec.Integer, Low: spec.Bound(strconv.FormatInt(low, 10)), High: spec.Bound(strconv.FormatInt(high, 10)),
	})
}

// Choice declares a parameter whose values have no order.
func Choice(name string, values ...string) Part {
	return declare(spec.Parameter{Name: name, Kind: spec.Categorical, Choices: slices.Clone(values)})
}

// Ordinal declares a parameter whose values are in order.
func Ordinal(name string, values ...string) Part {
	return declare(spec.Parameter{Name: name, Kind: spec.Ordinal, Choices: slices.Clone(values)})
}

// Forbid rules out the configurations for which an expression is true. The
// package comment gives the syntax.
func Forbid(expression string) Part {
	return Part(spec.Space{Forbidden: []spec.Expression{{Text: expression}}}.Seal())
}

// Log searches a real or integer parameter on a logarithmic scale.
func (p Part) Log() Part {
	return p.with(func(parameter *spec.Parameter) { parameter.Log = true })
}

// Default sets the default. Without one it is the middle of the range or of the
// order, or the first choice, moved if need be to make the whole legal.
func (p Part) Default(value string) Part {
	return p.with(func(parameter *spec.Parameter) { parameter.Default = &value })
}

// When makes a parameter active only where an expression is true. Several
// conditions must all hold.
func (p Part) When(expression string) Part {
	return p.with(func(parameter *spec.Parameter) {
		if earlier := parameter.When.Text; earlier != "" {
			expression = "(" + earlier + ") && (" + expression + ")"
		}
		parameter.When.Text = expression
	})
}

func declare(parameter spec.Parameter) Part {
	return Part(spec.Space{Parameters: []spec.Parameter{parameter}}.Seal())
}

// with leaves a parameter without a name, for New to refuse, if p is not one.
func (p Part) with(change func(*spec.Parameter)) Part {
	var parameter spec.Parameter
	if declared := spec.Sealed(p).Open().Parameters; len(declared) > 0 {
		parameter = declared[0]
	}
	change(&parameter)
	return declare(parameter)
}
