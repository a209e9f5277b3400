package spaces

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/internal/domain"
	"github.com/aeatune/aeatune/spaces/internal/expr"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// A rule is something that a legal configuration must not do.
type rule struct {
	broken    expr.Func
	distance  expr.Func // from keeping it, to guide repair
	involved  []int
	complaint string // follows "the configuration"
	origin    spec.Origin
}

// link compiles every expression, and orders the parameters by their dependencies.
func (s *Space) link(forbidden []spec.Expression) error {
	for i := range s.dimensions {
		if err := s.linkDimension(i); err != nil {
			return err
		}
	}
	for _, clause := range forbidden {
		if err := s.forbid(clause); err != nil {
			return clause.Origin.Errorf("forbidden clause: %w", err)
		}
	}
	if err := s.sort(); err != nil {
		return err
	}
	scratch := s.newValues()
	for _, i := range s.order {
		if d := &s.dimensions[i]; d.low != nil {
			s.widen(d, scratch)
		}
	}
	return nil
}

func (s *Space) linkDimension(i int) error {
	d := &s.dimensions[i]
	if d.When.Text != "" {
		condition, node, err := s.compile(d.When.Text, &d.parents)
		if err != nil {
			return d.conditionOrigin().Errorf("condition of %s: %w", input.Excerpt(d.Name), err)
		}
		d.condition, d.When.Text = condition, node.String()
	}
	if d.isDependent() {
		return s.linkBounds(i)
	}
	return nil
}

func (d *dimension) conditionOrigin() spec.Origin { return cmp.Or(d.When.Origin, d.Origin) }

func (s *Space) forbid(clause spec.Expression) error {
	r := rule{origin: clause.Origin}
	broken, node, err := s.compile(clause.Text, &r.involved)
	if err != nil {
		return err
	}
	if r.distance, err = s.scope(new([]int)).Distance(node); err != nil {
		return err
	}
	text := node.String()
	r.broken, r.complaint = broken, fmt.Sprintf("is forbidden by `%s`", input.Excerpt(text))
	s.rules, s.forbidden = append(s.rules, r), append(s.forbidden, text)
	return nil
}

// compile adds the parameters that the expression names to the set used.
func (s *Space) compile(text string, used *[]int) (expr.Func, *expr.Node, error) {
	node, err := expr.Native.Parse(text)
	if err != nil {
		return nil, nil, err
	}
	if s.terms += node.Size(); s.terms > spec.MaxTerms {
		return nil, nil, fmt.Errorf("the expressions together have more terms than the limit of %d", spec.MaxTerms)
	}
	f, err := s.scope(used).Compile(node)
	slices.Sort(*used)
	*used = slices.Clone(slices.Compact(*used))
	return f, node, err
}

func (s *Space) scope(used *[]int) expr.Scope {
	return func(name string) (int, domain.Domain, error) {
		i, err := s.lookUp(name)
		if err != nil {
			return 0, nil, err
		}
		*used = append(*used, i)
		return i, s.dimensions[i].domain, nil
	}
}

// sort fills s.order, or reports a cycle.
func (s *Space) sort() error {
	entered, placed := make([]bool, len(s.dimensions)), make([]bool, len(s.dimensions))
	var path []string
	var place func(i int) error
	place = func(i int) error {
		if placed[i] {
			return nil
		}
		d := &s.dimensions[i]
		if path = append(path, d.Name); entered[i] {
			cycle := strings.Join(path[slices.Index(path, d.Name):], " -> ")
			return d.conditionOrigin().Errorf("parameters depend on each other in a cycle: %s", input.Excerpt(cycle))
		}
		entered[i] = true
		for _, parent := range d.parents {
			if err := place(parent); err != nil {
				return err
			}
		}
		path, placed[i], s.order = path[:len(path)-1], true, append(s.order, i)
		return nil
	}
	for i := range s.dimensions {
		if err := place(i); err != nil {
			return err
		}
	}
	return nil
}
