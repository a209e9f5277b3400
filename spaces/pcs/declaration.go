package pcs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// declared matches a name, a type, values or bounds, a default and a suffix.
var declared = lazyregexp.New(`^(\S+?)(?:\s+(\pL+))?\s*(?:\{(.*)\}|\[([^\[\]]*)\])\s*\[(.*)\]([\pL\s]*)$`)

var kinds = map[string]string{
	"real": spec.Real, "float": spec.Real, "integer": spec.Integer, "int": spec.Integer,
	"categorical": spec.Categorical, "ordinal": spec.Ordinal,
}

func (r reader) declaration(line string, origin spec.Origin) error {
	match := declared.FindStringSubmatch(line)
	if match == nil {
		return fmt.Errorf("cannot read `%s`: a parameter is written `name real [low, high] [default]` or `name categorical {a, b} [default]`",
			input.Excerpt(line))
	}
	name, kind, values, bounds, suffix := bare(match[1]), strings.ToLower(match[2]), match[3], match[4], match[6]
	p := spec.Parameter{Name: name, Kind: kinds[kind], Default: new(bare(match[5])), Origin: origin}
	var err error
	switch {
	case kind != "" && p.Kind == "":
		err = input.Unknown("type", kind, []string{spec.Real, spec.Integer, spec.Categorical, spec.Ordinal})
	case bounds != "":
		err = setBounds(&p, list(bounds), suffix)
	default:
		err = r.setValues(&p, list(values), suffix)
	}
	if err != nil {
		return fmt.Errorf("parameter %s: %w", input.Excerpt(name), err)
	}
	return r.Declare(p)
}

func setBounds(p *spec.Parameter, bounds []string, suffix string) error {
	if p.Kind = cmp.Or(p.Kind, spec.Real); !p.IsNumeric() {
		return fmt.Errorf("the values of a %s parameter go in braces", p.Kind)
	}
	if len(bounds) != 2 {
		return errors.New("a range is two numbers with a comma between, and decimal points")
	}
	for _, bound := range bounds {
		if _, err := domain.ParseReal(bound); err != nil {
			return err
		}
	}
	p.Low, p.High = spec.Bound(bounds[0]), spec.Bound(bounds[1])
	flags := strings.Replace(strings.ToLower(strings.Join(strings.Fields(suffix), "")), "log", "l", 1)
	if !slices.Contains([]string{"", "i", "l", "il", "li"}, flags) {
		return input.Unknown("suffix", strings.TrimSpace(suffix), []string{"log", "i", "l", "il"})
	}
	if p.Log = strings.Contains(flags, "l"); strings.Contains(flags, "i") {
		p.Kind = spec.Integer
	}
	return nil
}

func (r reader) setValues(p *spec.Parameter, values []string, suffix string) error {
	if p.Kind = cmp.Or(p.Kind, spec.Categorical); p.IsNumeric() {
		return errors.New("the range of a number is written [low, high]")
	}
	// Files converted from ranges often keep an i or l, which changes nothing.
	if strings.Trim(strings.ToLower(suffix), "il \t") != "" {
		return fmt.Errorf("unexpected %q after the default", input.Excerpt(strings.TrimSpace(suffix)))
	}
	for _, value := range values {
		expanded, err := r.expand(value, p.Choices)
		if err != nil {
			return err
		}
		p.Choices = append(p.Choices, expanded...)
	}
	p.Choices = stats.Distinct(p.Choices)
	return nil
}

// expand reads the stepped ranges of {1..9} and {0, 5..50}, whose step is the
// gap from the value before. Any other value stands for itself.
func (r reader) expand(value string, before []string) ([]string, error) {
	from, to, _ := strings.Cut(value, "..")
	first, firstErr := domain.ParseReal(from)
	last, lastErr := domain.ParseReal(to)
	if firstErr != nil || lastErr != nil {
		return []string{value}, nil
	}
	step := 1.0
	if len(before) > 0 {
		if previous, err := domain.ParseReal(before[len(before)-1]); err == nil {
			step = first - previous
		}
	}
	numbers, err := r.Expand(first, last, step)
	return stats.Map(numbers, domain.FormatReal), err
}
