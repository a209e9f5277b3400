package setup

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/seeds"
)

// holdOut moves a seeded share of the instances to the test set. Copies of one
// instance move together.
func (s *Study) holdOut(share float64) error {
	identity := func(name string) string { return cmp.Or(s.Digests[name], name) }
	var distinct []string
	held := map[string]bool{}
	for _, name := range s.Instances {
		if _, seen := held[identity(name)]; !seen {
			held[identity(name)] = false
			distinct = append(distinct, identity(name))
		}
	}
	switch {
	case share == 0:
		return nil
	case !(0 < share && share < 1):
		return input.Errorf("--hold-out must be between 0 and 1, as in 0.3")
	case len(s.TestInstances) > 0:
		return input.Errorf("there are test instances already: leave out --hold-out")
	case len(distinct) < 2:
		return input.Errorf("--hold-out needs at least two different instances")
	}
	count := min(max(int(math.Round(share*float64(len(distinct)))), 1), len(distinct)-1)
	for _, i := range seeds.Rand(s.Seed, "hold-out", 0).Perm(len(distinct))[:count] {
		held[distinct[i]] = true
	}
	all := s.Instances
	s.Instances = slices.DeleteFunc(slices.Clone(all), func(name string) bool { return held[identity(name)] })
	s.TestInstances = slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !held[identity(name)] })
	return nil
}
