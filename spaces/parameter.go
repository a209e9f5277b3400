package spaces

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Kind is the type of a parameter.
type Kind string

// The kinds that Real, Integer, Choice and Ordinal declare.
const (
	KindReal        Kind = spec.Real
	KindInteger     Kind = spec.Integer
	KindCategorical Kind = spec.Categorical
	KindOrdinal     Kind = spec.Ordinal
)

// Parameter describes one parameter of a space.
type Parameter struct {
	Name string
	Kind Kind
	// Low and High are the bounds of a number. Where those depend on other
	// parameters, they are the widest with the others at their extremes.
	Low, High float64
	Log       bool
	Choices   []string // of a categorical or ordinal parameter
	Range     string   // for people, and exact: [1, 100], [1, ants] or {a, b}
	Default   string
	Condition string // empty if there is none
	Switch    string // what irace puts before the value, if HasSwitch
	HasSwitch bool
	Step      float64  // between the values that are searched, or 0
	Prior     string   // "normal", "beta" or "weights"; empty if Sample is uniform
	Literals  []string // the Choices in JSON, if the file gave any that is no string
}

// Parameters describes the parameters in the order declared, which is also the
// order of their codes.
func (s *Space) Parameters() []Parameter {
	parameters := make([]Parameter, len(s.dimensions))
	for i := range s.dimensions {
		parameters[i] = s.dimensions[i].describe()
	}
	return parameters
}

func (d *dimension) describe() Parameter {
	p := Parameter{Name: d.Name, Kind: Kind(d.Kind), Log: d.Log, Choices: slices.Clone(d.Choices), Condition: d.When.Text}
	p.Step, p.Prior, p.Literals = d.Step, d.Prior.Name(), slices.Clone(d.Literals)
	if d.IsNumeric() {
		p.Low, p.High = d.domain.Number(d.domain.Decode(0)), d.domain.Number(d.domain.Decode(1))
		p.Range = fmt.Sprintf("[%s, %s]", d.Low, d.High)
	} else {
		p.Range = "{" + strings.Join(d.Choices, ", ") + "}"
	}
	if d.Default != nil {
		p.Default = *d.Default
	}
	if d.Switch != nil {
		p.Switch, p.HasSwitch = *d.Switch, true
	}
	return p
}
