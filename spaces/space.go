// Package spaces describes what can be tuned: real, integer, categorical and
// ordinal parameters, with log scales, defaults, conditions and forbidden
// combinations. Its sub-packages read spaces from files.
//
// # Expressions
//
// Conditions and forbidden combinations are written like
//
//	mutation == "best/1" && N > 10 || walk in {"short", "long"}
//
// with the operators || && == != < <= > >= in + - * / % ! ^, parentheses, and
// the functions abs, sign, sqrt, cbrt, pow, exp, log, log2, log10, floor, ceil,
// trunc, round, mod, min, max and sum, with the trigonometric and hyperbolic
// ones. Values that are text go in quotes, and names with odd characters in
// `backquotes`. An ordinal compared with one of its quoted values goes by
// position; a choice compared with a number is read as one. To choose how p is
// compared, write number(p) or text(p).
//
// Whatever depends on an inactive parameter is unknown, and so neither activates
// nor forbids anything; but an inactive parameter is in no set, and active(p)
// tests for it.
package spaces

import (
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Space is a set of configurations. It is immutable, and safe for concurrent use.
type Space struct {
	dimensions []dimension
	index      map[string]int
	order      []int // each parameter after those it depends on
	rules      []rule
	forbidden  []string
	terms      int  // in all expressions, a measure of the work of one test
	guessed    bool // no default was declared
	defaults   Config
}

// New checks the parts and makes a space of them.
func New(parts ...Part) (*Space, error) {
	var whole spec.Space
	for _, part := range parts {
		declared := spec.Sealed(part).Open()
		whole.Parameters = append(whole.Parameters, declared.Parameters...)
		whole.Forbidden = append(whole.Forbidden, declared.Forbidden...)
		whole.File = declared.File
	}
	s := new(Space)
	if err := s.build(whole); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Space) build(declared spec.Space) error {
	switch {
	case len(declared.Parameters) == 0:
		return input.At(declared.File, 0, "the space has no parameters")
	case len(declared.Parameters) > spec.MaxParameters:
		return input.At(declared.File, 0, "%w", spec.ErrTooManyParameters)
	case len(declared.Forbidden) > spec.MaxForbidden:
		return input.At(declared.File, 0, "%w", spec.ErrTooManyForbidden)
	}
	s.dimensions, s.index = make([]dimension, len(declared.Parameters)), map[string]int{}
	for i, parameter := range declared.Parameters {
		d := &s.dimensions[i]
		d.Parameter = parameter
		if err := d.check(); err != nil {
			return d.blame(err)
		}
		if _, taken := s.index[d.Name]; taken {
			return d.Origin.Errorf("parameter %s is declared twice", input.Excerpt(d.Name))
		}
		s.index[d.Name] = i
	}
	if err := s.link(declared.Forbidden); err != nil {
		return err
	}
	s.guessed = declared.DefaultsGuessed ||
		!slices.ContainsFunc(declared.Parameters, func(p spec.Parameter) bool { return p.Default != nil })
	return s.settleDefaults()
}

// Default returns the configuration in which every parameter has its default.
func (s *Space) Default() Config { return s.defaults }

// DeclaresDefault reports whether any default was given. If none was, as in
// irace's files, Default is merely a legal configuration near the middle.
func (s *Space) DeclaresDefault() bool { return !s.guessed }

// Forbidden returns the expressions that rule configurations out.
func (s *Space) Forbidden() []string { return slices.Clone(s.forbidden) }

// Categories gives the number of values of each categorical parameter, and 0
// for the others.
func (s *Space) Categories() []int {
	return stats.Map(s.dimensions, func(d dimension) int { return d.categories() })
}

func (s *Space) lookUp(name string) (int, error) {
	if i, found := s.index[name]; found {
		return i, nil
	}
	return 0, input.Unknown("parameter", name, stats.Map(s.dimensions, func(d dimension) string { return d.Name }))
}

func (s *Space) newValues() domain.Values { return domain.NewValues(len(s.dimensions)) }

func (d *dimension) blame(err error) error {
	if d.Name == "" {
		return d.Origin.Errorf("%w", err)
	}
	return d.Origin.Errorf("parameter %s: %w", input.Excerpt(d.Name), err)
}
