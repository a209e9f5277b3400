package spaces

import (
	"bytes"
	"encoding/json"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

func (s *Space) stored() spec.Space {
	stored := spec.Space{DefaultsGuessed: s.guessed}
	for i := range s.dimensions {
		stored.Parameters = append(stored.Parameters, s.dimensions[i].Parameter)
	}
	for _, text := range s.forbidden {
		stored.Forbidden = append(stored.Forbidden, spec.Expression{Text: text})
	}
	return stored
}

// Plain returns the space without priors, steps and types of choices, which is
// how studies of release 0.1.0 hold it.
func (s *Space) Plain() *Space {
	stored, changed := s.stored(), false
	for i := range stored.Parameters {
		p := &stored.Parameters[i]
		changed = changed || p.Step != 0 || p.Prior.Name() != "" || p.Literals != nil
		p.Step, p.Prior, p.Literals, p.Default = 0, spec.Prior{}, nil, s.dimensions[i].declaredDefault
	}
	if plain := new(Space); changed && plain.build(stored) == nil {
		return plain
	}
	return s
}

// MarshalJSON writes the whole space. Spaces that differ only in the layout of
// their files give the same bytes. The keys are:
//
//	parameters        in the order declared, each with
//	  name, kind      real, integer, categorical or ordinal
//	  low, high, log  a bound is a number, or an expression as a string
//	  choices         strings; literals has them as JSON, unless all are strings
//	  default, when   the default as a string, and the condition
//	  switch, digits  irace's switch and decimal places
//	  python, step    a real is spelt as in Python; the gap between values
//	  prior           weights; or, over the range taken as 0 to 1, normal
//	                  (mean, std_dev) or beta (alpha, beta)
//	forbidden         expressions
//	defaults_guessed  no default was declared
func (s *Space) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false) // expressions are full of < and &
	err := encoder.Encode(s.stored())
	return bytes.TrimSpace(out.Bytes()), err
}

// UnmarshalJSON reads what MarshalJSON wrote, with all the checks of New. An
// unknown key is refused, since it might change the meaning.
func (s *Space) UnmarshalJSON(data []byte) error {
	var stored spec.Space
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&stored); err != nil {
		return input.Errorf("the stored space is damaged, or from a later version: %w", err)
	}
	var read Space
	if err := read.build(stored); err != nil {
		return err
	}
	*s = read
	s.defaults.space = s
	return nil
}
