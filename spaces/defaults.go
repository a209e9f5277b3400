package spaces

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// settleDefaults gives each parameter a default such that the whole is legal.
// Those it chooses are stored like declared ones, so that a study keeps them.
func (s *Space) settleDefaults() error {
	codes, declared := make([]float64, len(s.dimensions)), make([]bool, len(s.dimensions))
	for i := range s.dimensions {
		d := &s.dimensions[i]
		codes[i], declared[i] = math.NaN(), d.Default != nil
		if err := d.readDefault(); err != nil {
			return d.blame(fmt.Errorf("default: %w", err))
		}
	}
	values := s.newValues()
	s.assign(codes, values)
	if broken := s.firstBroken(values); broken != nil {
		var found bool
		if values, found = s.legalNear(codes, declared); !found {
			return broken.origin.Errorf("the default configuration %s, and no legal one was found in its place; give defaults that are allowed", broken.complaint)
		}
	}
	for i := range s.dimensions {
		if values.Active(i) {
			s.dimensions[i].setDefault(values[i])
		}
	}
	s.defaults = Config{s, values}
	return nil
}

func (d *dimension) readDefault() error {
	switch {
	case d.Default != nil && d.low != nil:
		_, err := d.between(-math.MaxFloat64, math.MaxFloat64).Parse(*d.Default)
		return err
	case d.Default != nil:
		raw, err := d.domain.Parse(*d.Default)
		if err != nil {
			return err
		}
		d.setDefault(raw)
	case d.categories() > 0:
		d.setDefault(0)
	case d.low == nil:
		d.setDefault(d.domain.Decode(d.codeAt(d.Prior.Likeliest())))
	}
	return nil
}

func (d *dimension) setDefault(raw int64) {
	d.Default = new(d.domain.Format(raw))
	d.fallback, d.rounded = raw, d.domain.Decode(d.domain.Encode(raw))
	if d.Step != 0 {
		d.rounded = raw // a default between two steps stands in for neither
	}
}

// legalNear moves the parameters that are not fixed until no rule is broken,
// from where they are at first and then from random places.
func (s *Space) legalNear(codes []float64, fixed []bool) (domain.Values, bool) {
	const attempts = 8
	w := s.newWalker(codes, rand.New(rand.NewPCG(1, 1)))
	w.fixed = func(i int) bool { return fixed[i] }
	for range attempts {
		if w.repair() {
			return w.values, true
		}
		w.randomise(s.constrained())
	}
	return nil, false
}
