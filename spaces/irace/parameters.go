// Package irace reads irace's parameter and configuration files, and passes
// configurations to a target as irace does. No R is ever run: the part of it
// that such files use is translated, and the rest is refused by name.
package irace

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/draft"
	"github.com/aeatune/aeatune/spaces/internal/expr"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Options are the keys of a scenario that, before irace 4, completed its
// parameter file.
type Options struct {
	ForbiddenFile string // further forbidden expressions
	Digits        int    // decimal places of reals, unless the file says; 0 means 4
}

// Read reads a parameter file.
func Read(path string, options Options) (*spaces.Space, error) {
	text, err := input.Read(path, spec.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, text, options)
}

// Parse reads the text of a parameter file. Errors give the file's name and a line.
func Parse(file, text string, options Options) (*spaces.Space, error) {
	const usualDigits = 4
	r := &reader{Draft: draft.New(file), digits: cmp.Or(options.Digits, usualDigits)}
	if err := r.lines(file, draft.Statements(text), r.parameter); err != nil {
		return nil, err
	}
	if err := r.forbiddenFile(options.ForbiddenFile); err != nil {
		return nil, err
	}
	for i := range r.Parameters {
		if err := r.complete(&r.Parameters[i]); err != nil {
			return nil, r.Parameters[i].Origin.Errorf("parameter %s: %w", input.Excerpt(r.Parameters[i].Name), err)
		}
	}
	return r.build()
}

// build translates the forbidden clauses, and makes the space.
func (r *reader) build() (*spaces.Space, error) {
	for _, clause := range r.clauses {
		node, err := r.translate(clause.Text)
		if err == nil {
			err = r.Forbid(node, clause.Origin)
		}
		if err != nil {
			return nil, clause.Origin.Errorf("forbidden clause: %w", err)
		}
	}
	return r.Build()
}

// A reader keeps expressions in R until every parameter is known.
type reader struct {
	*draft.Draft
	digits  int
	clauses []spec.Expression
}

// A section reads the statements under one heading.
type section func(statement string, origin spec.Origin) error

var heading = lazyregexp.New(`^\[\s*(\w+)\s*\]$`)

func (r *reader) lines(file, text string, read section) error {
	sections := map[string]section{"forbidden": r.forbidden, "global": r.global}
	for number, statement := range statements(text) {
		var err error
		if len(statement) > draft.MaxStatement {
			err = draft.ErrTooLong
		} else if match := heading.FindStringSubmatch(statement); match == nil {
			err = read(statement, spec.Origin{File: file, Line: number})
		} else if read = sections[strings.ToLower(match[1])]; read == nil {
			err = input.Unknown("section", match[1], []string{"forbidden", "global"})
		}
		if err != nil {
			return input.At(file, number, "%w", err)
		}
	}
	return nil
}

func (r *reader) forbidden(statement string, origin spec.Origin) error {
	if len(r.clauses) == spec.MaxForbidden {
		return spec.ErrTooManyForbidden
	}
	r.clauses = append(r.clauses, spec.Expression{Text: statement, Origin: origin})
	return nil
}

var digitsSetting = lazyregexp.New(`^(?i:digits)\s*(?:=|<-)\s*(\d+)L?$`)

func (r *reader) global(statement string, _ spec.Origin) error {
	if match := digitsSetting.FindStringSubmatch(statement); match != nil {
		if digits, err := domain.ParseInteger(match[1]); err == nil && 1 <= digits && digits <= spec.MaxDigits {
			r.digits = int(digits)
			return nil
		}
	}
	return fmt.Errorf("cannot read `%s`: [global] holds only `digits = N`, with N from 1 to %d", input.Excerpt(statement), spec.MaxDigits)
}

// complete translates the expressions of p, and sets its digits.
func (r *reader) complete(p *spec.Parameter) error {
	if p.When.Text != "" {
		condition, err := r.translate(p.When.Text)
		if err != nil {
			return fmt.Errorf("condition: %w", err)
		}
		p.When.Text = condition.String()
	}
	if !p.IsNumeric() {
		return nil
	}
	digits := r.digits
	for _, bound := range []*spec.Bound{&p.Low, &p.High} {
		node, err := r.translate(string(*bound))
		if err != nil {
			return fmt.Errorf("bound: %w", err)
		}
		*bound = spec.Bound(node.String())
		// The scenario that raised digits to suit this bound may not be at hand.
		x, _ := expr.Constant(string(*bound))
		for digits < spec.MaxDigits && domain.Round(x, digits) != x {
			digits++
		}
	}
	if p.Kind == spec.Real {
		p.Digits = digits
	}
	return nil
}
