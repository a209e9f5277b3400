package setup

import (
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/builtin"
)

// spaceOf returns what is tuned of an algorithm once --set has had its say.
func (b Builtin) spaceOf(spec builtin.Spec) (*spaces.Space, error) {
	space := spec.Space()
	fixed, err := input.Assignments(strings.Join(b.Fixed, ","))
	if err != nil || len(fixed) == 0 {
		return space, err
	}
	config, err := space.Parse(fixed)
	if err != nil {
		hint := ""
		if !spec.Extended {
			hint = "; --extended has more parameters and wider ranges"
		}
		return nil, input.Errorf("--set for %s on %s: %w%s", spec.Algorithm, spec.Problem, err, hint)
	}
	var parts []spaces.Part
	for _, p := range space.Parameters() {
		part := partOf(p)
		value, isFixed := fixed[p.Name]
		if isFixed {
			part = spaces.Choice(p.Name, value)
		}
		// A built-in condition is one comparison, which a fixed parent settles.
		parent, _, _ := strings.Cut(p.Condition, " ")
		switch _, settled := fixed[parent]; {
		case p.Condition != "" && !settled:
			parts = append(parts, part.When(p.Condition))
		case config.Active(p.Name):
			parts = append(parts, part)
		case isFixed:
			return nil, input.Errorf("--set: %s has no effect with %s=%s", p.Name, parent, fixed[parent])
		}
	}
	return spaces.New(parts...)
}

// partOf declares a parameter again, without its condition.
func partOf(p spaces.Parameter) (part spaces.Part) {
	switch p.Kind {
	case spaces.KindReal:
		part = spaces.Real(p.Name, p.Low, p.High)
	case spaces.KindInteger:
		part = spaces.Integer(p.Name, int64(p.Low), int64(p.High))
	case spaces.KindOrdinal:
		part = spaces.Ordinal(p.Name, p.Choices...)
	default:
		part = spaces.Choice(p.Name, p.Choices...)
	}
	if p.Log {
		part = part.Log()
	}
	if p.Default != "" {
		part = part.Default(p.Default)
	}
	return part
}
