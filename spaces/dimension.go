package spaces

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/expr"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// A dimension is a parameter, checked and compiled.
type dimension struct {
	domain    domain.Domain // with dependent bounds, about the widest it gets
	condition expr.Func     // nil if there is none
	low, high expr.Func     // nil unless a bound depends on other parameters
	// The default may have more digits than Decode gives. It then stands in for
	// the value that Decode would round it to.
	fallback, rounded int64
	parents           []int
	declaredDefault   *string // nil if the default was chosen for it
	spec.Parameter
}

func (d *dimension) categories() int {
	if d.Kind == spec.Categorical {
		return len(d.Choices)
	}
	return 0
}

func (d *dimension) isDependent() bool {
	return d.IsNumeric() && (!d.Low.IsFixed() || !d.High.IsFixed())
}

// check validates what needs no other parameter, and makes the domain.
func (d *dimension) check() (err error) {
	if d.Name == "" {
		return errors.New("a parameter has no name")
	}
	for _, text := range append([]string{d.Name}, d.Choices...) {
		if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\t' }) {
			return fmt.Errorf("%q holds a control character", input.Excerpt(text))
		}
	}
	d.declaredDefault = d.Default
	if err := d.Prior.Check(&d.Parameter); err != nil {
		return err
	}
	switch {
	case d.Literals != nil && len(d.Literals) != len(d.Choices):
		return errors.New("its literals do not match its choices")
	case d.Step != 0 && (!d.IsNumeric() || d.isDependent()):
		return errors.New("a step needs bounds that are plain numbers")
	case d.Digits < 0 || d.Digits > spec.MaxDigits:
		return fmt.Errorf("digits must be from 1 to %d", spec.MaxDigits)
	case d.IsNumeric() && len(d.Choices) == 0:
		return d.checkBounds()
	case d.Kind != spec.Categorical && d.Kind != spec.Ordinal:
		return fmt.Errorf("%q is not a kind of parameter that has a list of values", input.Excerpt(d.Kind))
	case d.Log || d.Low != "" || d.High != "":
		return errors.New("only numbers have bounds or a log scale")
	}
	d.domain, err = domain.NewLabels(d.Choices, d.Kind == spec.Ordinal)
	return err
}

func (d *dimension) checkBounds() error {
	if err := cmp.Or(foldBound(&d.Low), foldBound(&d.High)); err != nil {
		return err
	}
	if d.isDependent() {
		if d.Log {
			return errors.New("a log scale needs bounds that are plain numbers")
		}
		d.domain = d.between(-math.MaxFloat64, math.MaxFloat64)
		return nil
	}
	low, _ := domain.ParseReal(string(d.Low))
	high, _ := domain.ParseReal(string(d.High))
	if d.Log && low <= 0 {
		return fmt.Errorf("a log scale needs a lower bound above 0, not %s", input.Excerpt(string(d.Low)))
	}
	reversed := low > high
	if d.Kind == spec.Real {
		d.domain = domain.NewReals(low, high, d.Log, d.style())
	} else {
		low, lowErr := domain.ParseInteger(string(d.Low))
		high, highErr := domain.ParseInteger(string(d.High))
		if err := cmp.Or(lowErr, highErr); err != nil {
			return err
		}
		d.domain, reversed = domain.NewIntegers(low, high, d.Log), low > high
	}
	if reversed {
		return fmt.Errorf("the lower bound %s is above the upper bound %s", input.Excerpt(string(d.Low)), input.Excerpt(string(d.High)))
	}
	d.Low, d.High = spec.Bound(d.domain.Format(d.domain.Decode(0))), spec.Bound(d.domain.Format(d.domain.Decode(1)))
	return d.keepSteps(low)
}

// keepSteps counts from the lower bound, or from 0 under a normal prior, as
// ConfigSpace does.
func (d *dimension) keepSteps(origin float64) (err error) {
	if d.Prior.Normal != nil {
		origin = 0
	}
	if d.Step != 0 {
		d.domain, err = domain.NewSteps(d.domain, origin, d.Step, d.Log)
	}
	return err
}

func (d *dimension) style() domain.Style { return domain.Style{Places: d.Digits, Python: d.Python} }

// domainIn returns the values that d can take, given those of the parameters it
// depends on: nil if it is inactive.
func (d *dimension) domainIn(values domain.Values) domain.Domain {
	switch {
	case d.condition != nil && !d.condition.Holds(values):
		return nil
	case d.low == nil:
		return d.domain
	}
	low, high := d.boundsIn(values)
	if math.IsNaN(low) || math.IsNaN(high) {
		return nil
	}
	return d.between(low, max(low, high)) // a rule forbids low > high
}

// decode gives the value for a code in the domain that d has at present.
func (d *dimension) decode(present domain.Domain, code float64) int64 {
	if d.low != nil {
		return d.decodeDependent(present, code)
	}
	if math.IsNaN(code) {
		return d.fallback
	}
	raw := present.Decode(code)
	if raw == d.rounded && 0 < code && code < 1 {
		return d.fallback
	}
	return raw
}

// codeAt turns a place in the prior into a code. They differ for an integer on a
// log scale, whose codes begin half a unit below its range.
func (d *dimension) codeAt(place float64) float64 {
	if d.Prior.Name() == "" || d.Kind != spec.Integer || !d.Log {
		return place
	}
	low, high := d.domain.Decode(0), d.domain.Decode(1)
	value := math.Round(float64(low) * math.Pow(float64(high)/float64(low), place))
	return d.domain.Encode(min(max(domain.Truncate(value), low), high))
}
