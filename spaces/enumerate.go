package spaces

import (
	"slices"

	"github.com/aeatune/aeatune/spaces/internal/domain"
)

// Enumerate lists every legal configuration. It reports false if there are more
// than limit or infinitely many, or if they hide among so many millions of
// forbidden ones that listing them would be slow.
func (s *Space) Enumerate(limit int) ([]Config, bool) {
	// Counting first spares a large space the memory of limit configurations.
	count := 0
	if !s.each(func(domain.Values) bool { count++; return count <= limit }) {
		return nil, false
	}
	configs := make([]Config, 0, count)
	s.each(func(values domain.Values) bool {
		configs = append(configs, Config{s, slices.Clone(values)})
		return true
	})
	return configs, true
}

// each searches depth first, testing a rule as soon as its parameters are set.
// It reports whether it visited every legal configuration.
func (s *Space) each(visit func(domain.Values) bool) bool {
	patience := 1 << 23 // tests of rules that end in nothing
	due, values := s.rulesByDepth(), s.newValues()
	var descend func(depth int) bool
	descend = func(depth int) bool {
		if k := slices.IndexFunc(due[depth], func(r *rule) bool { return r.broken.Holds(values) }); k >= 0 {
			patience -= k + 1
			return patience > 0
		}
		if depth == len(s.order) {
			return visit(values)
		}
		i := s.order[depth]
		present := s.dimensions[i].domainIn(values)
		if present == nil {
			values.Unset(i)
			return descend(depth + 1)
		}
		return present.Each(func(raw int64) bool {
			values.Set(i, raw)
			return descend(depth + 1)
		})
	}
	return descend(0)
}

// rulesByDepth groups the rules by how many parameters of s.order decide them.
func (s *Space) rulesByDepth() [][]*rule {
	depthOf := make([]int, len(s.order))
	for position, i := range s.order {
		depthOf[i] = position + 1
	}
	due := make([][]*rule, len(s.order)+1)
	for k := range s.rules {
		depth := 0
		for _, i := range s.rules[k].involved {
			depth = max(depth, depthOf[i])
		}
		due[depth] = append(due[depth], &s.rules[k])
	}
	return due
}
