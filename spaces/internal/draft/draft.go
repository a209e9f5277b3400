// Package draft collects what the reader of a file finds, and checks names and
// values as they come, while their lines are still known.
package draft

import (
	"fmt"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/expr"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// maxExpanded is how many values the ranges of one file, such as 1:9, may stand for.
const maxExpanded = 200_000

// Draft is a space being read.
type Draft struct {
	spec.Space
	entries  map[string]*entry
	expanded int
}

type entry struct {
	index      int
	labels     *domain.Labels // nil for a number
	conditions []*expr.Node
}

// New starts the space of a file.
func New(file string) *Draft {
	return &Draft{Space: spec.Space{File: file}, entries: map[string]*entry{}}
}

// At names a line of the file.
func (d *Draft) At(line int) spec.Origin { return spec.Origin{File: d.File, Line: line} }

// Declare adds a parameter.
func (d *Draft) Declare(p spec.Parameter) (err error) {
	if earlier := d.entries[p.Name]; earlier != nil {
		return fmt.Errorf("parameter %s is already declared on line %d", input.Excerpt(p.Name), d.Parameters[earlier.index].Origin.Line)
	}
	if len(d.Parameters) == spec.MaxParameters {
		return spec.ErrTooManyParameters
	}
	e := &entry{index: len(d.Parameters)}
	if !p.IsNumeric() {
		if e.labels, err = domain.NewLabels(p.Choices, p.Kind == spec.Ordinal); err != nil {
			return fmt.Errorf("parameter %s: %w", input.Excerpt(p.Name), err)
		}
	}
	d.entries[p.Name], d.Parameters = e, append(d.Parameters, p)
	return nil
}

// Has reports whether a parameter is declared.
func (d *Draft) Has(name string) bool { return d.entries[name] != nil }

// Labels returns the values of n if it names a categorical or ordinal
// parameter, and else nil.
func (d *Draft) Labels(n *expr.Node) *domain.Labels {
	if n.Op != expr.OpName || !d.Has(n.Text) {
		return nil
	}
	return d.entries[n.Text].labels
}

func (d *Draft) unknown(name string) error {
	return input.Unknown("parameter", name, stats.Map(d.Parameters, func(p spec.Parameter) string { return p.Name }))
}

// Test compares a parameter with a value, or with several if op is expr.OpIn.
func (d *Draft) Test(name, op string, values ...string) (*expr.Node, error) {
	if !d.Has(name) {
		return nil, d.unknown(name)
	}
	test := expr.Apply(op, expr.Name(name))
	for _, value := range values {
		literal, err := d.entries[name].literal(value, op != "==" && op != "!=" && op != expr.OpIn)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", input.Excerpt(name), err)
		}
		test.Args = append(test.Args, literal)
	}
	return test, nil
}

func (e *entry) literal(value string, isThreshold bool) (*expr.Node, error) {
	_, notNumber := domain.ParseReal(value)
	if e.labels == nil {
		return expr.Number(value), notNumber
	}
	position, err := e.labels.Parse(value)
	switch {
	case isThreshold && notNumber == nil && (err != nil || !e.labels.Ordered):
		return expr.Number(value), nil
	case err != nil:
		return nil, err
	}
	return expr.Text(e.labels.Values[position]), nil
}

// Require adds to the conditions of a parameter, which must all hold.
func (d *Draft) Require(child string, condition *expr.Node, origin spec.Origin) error {
	e := d.entries[child]
	if e == nil {
		return d.unknown(child)
	}
	e.conditions = append(e.conditions, condition)
	d.Parameters[e.index].When.Origin = origin
	return nil
}

// Forbid adds a forbidden clause.
func (d *Draft) Forbid(clause *expr.Node, origin spec.Origin) error {
	if len(d.Forbidden) == spec.MaxForbidden {
		return spec.ErrTooManyForbidden
	}
	d.Forbidden = append(d.Forbidden, spec.Expression{Text: clause.String(), Origin: origin})
	return nil
}

// Expand lists the numbers from first to last in steps.
func (d *Draft) Expand(first, last, step float64) ([]float64, error) {
	const slack, places = 1e-9, 12
	steps := (last-first)/step + slack
	if !(steps >= 0) {
		return nil, fmt.Errorf("steps of %v do not lead from %v to %v", step, first, last)
	}
	if steps >= float64(maxExpanded-d.expanded) {
		return nil, fmt.Errorf("the file's ranges stand for more values than the limit of %d", maxExpanded)
	}
	numbers := make([]float64, int(steps)+1)
	for i := range numbers {
		numbers[i] = domain.Round(first+float64(float64(i)*step), places)
	}
	d.expanded += len(numbers)
	return numbers, nil
}

// Build checks the whole and makes the space.
func (d *Draft) Build() (*spaces.Space, error) {
	for _, e := range d.entries {
		if len(e.conditions) > 0 {
			d.Parameters[e.index].When.Text = expr.Apply(expr.OpAnd, e.conditions...).String()
		}
	}
	return spaces.New(spaces.Part(d.Seal()))
}
