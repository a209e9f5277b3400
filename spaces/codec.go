package spaces

import (
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// Encode gives one code per parameter: NaN if it is inactive, a category's
// position, and otherwise a place in [0, 1] on the parameter's scale.
//
// Decode gives the configuration back. The exception is a number that Parse was
// given with more digits than Decode produces: that comes back rounded.
func (s *Space) Encode(c Config) []float64 {
	codes := make([]float64, len(s.dimensions))
	for i := range s.dimensions {
		switch d := &s.dimensions[i]; {
		case !c.values.Active(i):
			codes[i] = math.NaN()
		case d.low != nil:
			codes[i] = d.domainIn(c.values).Encode(c.values[i])
		default:
			codes[i] = d.domain.Encode(c.values[i])
		}
	}
	return codes
}

// Decode makes a configuration from one code per parameter, and reports whether
// it is legal. Codes are clamped, and values rounded to what the target receives
// before any condition sees them. NaN for an active parameter means its default.
func (s *Space) Decode(codes []float64) (Config, bool) {
	if len(codes) != len(s.dimensions) {
		return Config{}, false
	}
	values := s.newValues()
	if s.assign(codes, values); s.firstBroken(values) != nil {
		return Config{}, false
	}
	return Config{s, values}, true
}

// Parse makes a configuration from values by name. An active parameter that is
// missing takes its default, and the value of an inactive one is dropped.
func (s *Space) Parse(texts map[string]string) (Config, error) {
	var unknown []string
	for name := range texts {
		if _, known := s.index[name]; !known {
			unknown = append(unknown, name)
		}
	}
	if len(unknown) > 0 {
		_, err := s.lookUp(slices.Min(unknown))
		return Config{}, err
	}
	values := s.newValues()
	for _, i := range s.order {
		d := &s.dimensions[i]
		present := d.domainIn(values)
		if present == nil {
			continue
		}
		values.Set(i, d.decode(present, math.NaN()))
		if text, given := texts[d.Name]; given {
			raw, err := present.Parse(text)
			if err != nil {
				return Config{}, input.Errorf("parameter %s: %w", input.Excerpt(d.Name), err)
			}
			values.Set(i, raw)
		}
	}
	if broken := s.firstBroken(values); broken != nil {
		return Config{}, input.Errorf("the configuration %s", broken.complaint)
	}
	return Config{s, values}, nil
}

// assign overwrites values with what the codes stand for.
func (s *Space) assign(codes []float64, values domain.Values) {
	clear(values)
	for _, i := range s.order {
		d := &s.dimensions[i]
		if present := d.domainIn(values); present != nil {
			values.Set(i, d.decode(present, codes[i]))
		}
	}
}

// firstBroken is the one test of legality. It returns nil if values pass.
func (s *Space) firstBroken(values domain.Values) *rule {
	for i := range s.rules {
		if s.rules[i].broken.Holds(values) {
			return &s.rules[i]
		}
	}
	return nil
}
