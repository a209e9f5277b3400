package spaces

import (
	"fmt"
	"math"
	"strconv"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/expr"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// foldBound works out a bound that names no parameter, such as 2^10.
func foldBound(bound *spec.Bound) error {
	if bound.IsFixed() {
		return nil
	}
	x, err := strconv.ParseFloat(string(*bound), 64) // only infinities and NaN are left to it
	if err != nil {
		var isConstant bool
		if x, isConstant = expr.Constant(string(*bound)); !isConstant {
			return nil
		}
	}
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return fmt.Errorf("bounds must be finite, not %v", x)
	}
	*bound = spec.Bound(domain.FormatReal(x))
	return nil
}

// linkBounds compiles bounds that depend on other parameters, and adds the rule
// that they must not cross.
func (s *Space) linkBounds(i int) (err error) {
	d := &s.dimensions[i]
	if d.low, _, err = s.compile(string(d.Low), &d.parents); err != nil {
		return d.blame(fmt.Errorf("lower bound: %w", err))
	}
	if d.high, _, err = s.compile(string(d.High), &d.parents); err != nil {
		return d.blame(fmt.Errorf("upper bound: %w", err))
	}
	crossed := func(values domain.Values) float64 {
		if low, high := d.boundsIn(values); values.Active(i) && low > high {
			return expr.Gap(low - high)
		}
		return 0
	}
	s.rules = append(s.rules, rule{
		broken: crossed, distance: crossed, involved: append([]int{i}, d.parents...), origin: d.Origin,
		complaint: fmt.Sprintf("leaves %s an empty range", input.Excerpt(d.Name)),
	})
	return nil
}

// boundsIn evaluates dependent bounds, to NaN if one names an inactive parameter,
// which makes this one inactive too.
func (d *dimension) boundsIn(values domain.Values) (low, high float64) {
	low, high = stats.Finite(d.low(values))+0, stats.Finite(d.high(values))+0
	switch {
	case d.Kind == spec.Integer:
		return math.Trunc(low), math.Trunc(high)
	case d.Digits > 0 && !math.IsNaN(low) && !math.IsNaN(high):
		return roundUp(low, d.Digits), 0 - roundUp(-high, d.Digits)
	}
	return low, high
}

// roundUp forgives the error of arithmetic: 0.1 + 0.2 stays 0.3.
func roundUp(x float64, places int) float64 {
	step := math.Pow10(-places)
	rounded := domain.Round(x, places)
	if x-rounded > step*1e-6 {
		return domain.Round(rounded+step, places)
	}
	return rounded
}

func (d *dimension) between(low, high float64) domain.Domain {
	if d.Kind == spec.Integer {
		return domain.NewIntegers(domain.Truncate(low), domain.Truncate(high), false)
	}
	return domain.NewReals(low, high, false, d.style())
}

// decodeDependent reads a code as a position between the present bounds. NaN
// means the default if that lies between them, and else the middle.
func (d *dimension) decodeDependent(present domain.Domain, code float64) int64 {
	if !math.IsNaN(code) {
		return present.Decode(code)
	}
	if d.Default != nil {
		if raw, err := present.Parse(*d.Default); err == nil {
			return raw
		}
	}
	return present.Decode(0.5)
}

// widen sets the domain of a parameter with dependent bounds to the widest that
// they reach with their parents at their extremes. It serves only to describe it.
func (s *Space) widen(d *dimension, scratch domain.Values) {
	const mostVaried = 6
	lowest, highest := math.Inf(1), math.Inf(-1)
	for corner := range 1 << min(len(d.parents), mostVaried) {
		for k, i := range d.parents {
			parent := &s.dimensions[i]
			code := float64(corner >> (k % mostVaried) & 1 * max(parent.categories(), 1))
			scratch.Set(i, parent.domain.Decode(code))
		}
		if low, high := d.boundsIn(scratch); low <= high {
			lowest, highest = min(lowest, low), max(highest, high)
		}
	}
	if lowest <= highest {
		d.domain = d.between(lowest, highest)
	}
}
