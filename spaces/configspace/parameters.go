package configspace

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

var numericTypes = []string{"uniform_float", "uniform_int", "normal_float", "normal_int", "beta_float", "beta_int"}

// parameter reads an entry of a list or, as Hydra writes them, of a map by name.
func (r reader) parameter(entry *node) (err error) {
	p := spec.Parameter{Name: cmp.Or(entry.word("name"), entry.key), Origin: r.At(entry.line)}
	if err := entry.require("type"); err != nil {
		return err
	}
	switch kind := strings.ToLower(entry.kind()); {
	case slices.Contains(numericTypes, kind):
		if err = setRange(&p, entry, kind); err == nil {
			p.Prior = r.priorOf(&p, entry, kind)
			p.Step, err = stepOf(entry)
		}
	case kind == spec.Categorical, kind == spec.Ordinal:
		err = setChoices(&p, entry, kind)
	case kind == "constant", kind == "unparametrized":
		if err = entry.require("value"); err == nil {
			p.Kind, p.Choices = spec.Categorical, []string{entry.find("value").spelling()}
			p.Literals = literalsOf(entry.find("value"))
		}
	default:
		err = entry.find("type").blame(input.Unknown("type", kind, append([]string{spec.Categorical, spec.Ordinal, "constant"}, numericTypes...)))
	}
	if err != nil {
		return fmt.Errorf("parameter %s: %w", input.Excerpt(p.Name), err)
	}
	return r.Declare(p)
}

// declaredDefault passes over the unresolved ${...} of Hydra, and over null
// unless that is one of the choices.
func declaredDefault(entry *node, choices []string) *string {
	for _, key := range []string{"default_value", "default"} {
		value := entry.find(key)
		if value != nil && !strings.HasPrefix(value.text, "${") && (!value.isNull() || slices.Contains(choices, "None")) {
			return new(value.spelling())
		}
	}
	return nil
}

func setChoices(p *spec.Parameter, entry *node, kind string) error {
	keys := []string{"choices", "sequence"}
	if kind == spec.Ordinal {
		slices.Reverse(keys)
	}
	values, err := entry.list(keys...)
	if err != nil {
		return err
	}
	p.Kind, p.Choices = kind, values.spellings()
	if p.Literals = literalsOf(values.items...); kind == spec.Categorical {
		p.Prior.Weights = weightsOf(entry)
	}
	p.Default = declaredDefault(entry, p.Choices)
	if weights := entry.get("weights", "probabilities"); p.Default == nil && weights != nil && len(weights.items) == len(p.Choices) {
		heaviest := slices.MaxFunc(weights.items, func(a, b *node) int { return cmp.Compare(a.number(), b.number()) })
		p.Default = &p.Choices[slices.Index(weights.items, heaviest)]
	}
	if p.Default == nil && kind == spec.Ordinal {
		p.Default = &p.Choices[0]
	}
	return nil
}

func stepOf(entry *node) (float64, error) {
	if entry.get("q") == nil {
		return 0, nil
	}
	step, err := domain.ParseReal(entry.word("q"))
	if err != nil {
		return 0, entry.find("q").blame(fmt.Errorf("q: %w", err))
	}
	return step, nil
}

// number is NaN unless n is one.
func (n *node) number() float64 {
	if n != nil {
		if x, err := domain.ParseReal(n.text); err == nil {
			return x
		}
	}
	return math.NaN()
}

func setRange(p *spec.Parameter, entry *node, kind string) error {
	p.Kind, p.Python, p.Log = spec.Real, true, strings.EqualFold(entry.word("log"), "true")
	if strings.HasSuffix(kind, "_int") {
		p.Kind, p.Python = spec.Integer, false
	}
	p.Default = declaredDefault(entry, nil)
	isNormal := strings.HasPrefix(kind, "normal")
	if isNormal && entry.get("lower") == nil && entry.get("upper") == nil {
		return boundNormal(p, entry)
	}
	if err := entry.require("lower", "upper"); err != nil {
		return err
	}
	for _, key := range []string{"lower", "upper"} {
		if _, err := domain.ParseReal(entry.find(key).spelling()); err != nil {
			return entry.find(key).blame(fmt.Errorf("%s: %w", key, err))
		}
	}
	p.Low, p.High = spec.Bound(entry.word("lower")), spec.Bound(entry.word("upper"))
	low, high := entry.get("lower").number(), entry.get("upper").number()
	if mean := entry.get("mu").number(); isNormal && p.Default == nil && low <= mean && mean <= high {
		p.Default = new(spell(p, mean))
	}
	// A default that went through a logarithm may have slipped just past its bound.
	if x := entry.get("default_value", "default").number(); p.Kind == spec.Real && (x < low || x > high) {
		if nearest := min(max(x, low), high); math.Abs(x-nearest) <= 1e-9*math.Abs(nearest) {
			p.Default = new(spell(p, nearest))
		}
	}
	return nil
}

// boundNormal gives an unbounded normal parameter three deviations on each side,
// and more if its default needs it. The versions that wrote these took mu and
// sigma to be on the log scale, if there is one.
func boundNormal(p *spec.Parameter, entry *node) error {
	mean, deviation := entry.get("mu").number(), entry.get("sigma").number()
	low, high := mean-3*deviation, mean+3*deviation
	if p.Log {
		low, high = math.Exp(low), math.Exp(high)
	}
	if !(low < high) || math.IsInf(high-low, 0) {
		return fmt.Errorf("it needs %q and %q, or a usable mu and sigma", "lower", "upper")
	}
	if x := entry.get("default_value", "default").number(); p.Log && x <= 0 {
		p.Default = nil // it is mu, still on the log scale
	} else if !math.IsNaN(x) {
		low, high = min(low, x), max(high, x)
	}
	if p.Log && p.Kind == spec.Integer {
		low = max(low, 1)
	}
	p.Low, p.High = spec.Bound(spell(p, low)), spec.Bound(spell(p, high))
	return nil
}

func spell(p *spec.Parameter, x float64) string {
	if p.Kind == spec.Integer {
		x = math.Round(x)
	}
	return domain.FormatReal(x)
}
