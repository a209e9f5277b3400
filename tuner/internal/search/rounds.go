package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/spaces"
)

const (
	// roundSize configurations in a row share an instance and a seed. They
	// compare without the noise of either, and take about equally long.
	roundSize = 8
	// With capping, the first run of a round sets the pace and is the dearest.
	cappedRoundSize = 16
	// fewConfigs is the size up to which a finite space is listed at the start.
	fewConfigs = 256
)

// orderInstances shuffles the instances so that every beginning of the order
// is spread evenly over their traits.
func (s *Search) orderInstances(traits [][]float64, rng *rand.Rand) {
	s.order = rng.Perm(s.setup.Instances)
	if traits != nil {
		s.order = stratify(s.order, traits, 0, rng)
	}
	s.position = make([]int, len(s.order))
	for at, instance := range s.order {
		s.position[instance] = at
	}
}

// stratify halves the instances by one trait and takes from the halves in turn.
func stratify(instances []int, traits [][]float64, depth int, rng *rand.Rand) []int {
	if len(instances) < 2 {
		return instances
	}
	trait, sign := depth%len(traits[0]), 1-2*rng.IntN(2)
	slices.SortStableFunc(instances, func(a, b int) int { return sign * cmp.Compare(traits[a][trait], traits[b][trait]) })
	middle := (len(instances) + 1) / 2
	first, second := stratify(instances[:middle], traits, depth+1, rng), stratify(instances[middle:], traits, depth+1, rng)
	mixed := make([]int, 0, len(instances))
	for i := range first {
		mixed = append(mixed, first[i])
		if i < len(second) {
			mixed = append(mixed, second[i])
		}
	}
	return mixed
}

func (s *Search) instanceOf(at round) int { return s.order[at%len(s.order)] }

func (s *Search) trial(config spaces.Config, at round, purpose string) Trial {
	return Trial{Config: config, Instance: s.instanceOf(at), Visit: at / len(s.order), Purpose: purpose}
}

// exists reports whether there is such a round: a deterministic target has one per instance.
func (s *Search) exists(at round) bool { return !s.setup.Deterministic || at < len(s.order) }

// isDead reports whether a round's instance fails whatever is tried, though others do not.
func (s *Search) isDead(at round) bool {
	t := s.tallies[s.instanceOf(at)]
	return s.successes > 0 && t.successes == 0 && len(t.results) >= roundSize &&
		!slices.ContainsFunc(t.results, (*run).wasCapped)
}

// after returns the next round worth running in.
func (s *Search) after(at round) round {
	for {
		if at++; !s.exists(at) {
			at = 0
		}
		if !s.isDead(at) {
			return at
		}
	}
}

// current returns the round for the next new configuration. A small space has
// shorter rounds, or each would have to be filled with its worst members.
func (s *Search) current() round {
	size := roundSize
	if s.setup.Capping {
		size = cappedRoundSize
	}
	if s.few != nil {
		size = min(size, max(len(s.few)/3, 2))
	}
	if s.inRound >= size {
		return s.after(s.round)
	}
	return s.round
}

// ranEverywhere reports whether c has a result in every round that there can be.
func (s *Search) ranEverywhere(c *candidate) bool {
	return s.setup.Deterministic && len(c.runs) == len(s.order) && !slices.ContainsFunc(c.runs, func(r *run) bool { return r.seen == 0 })
}

// isComplete reports whether c's mean cost is known exactly.
func (s *Search) isComplete(c *candidate) bool {
	return s.ranEverywhere(c) && !slices.ContainsFunc(c.runs, (*run).wasCapped)
}
