package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/internal/model"
)

const (
	// The model is refitted after this share more results, so the cost per run stays flat.
	refitShare = 12
	minRefit   = 4

	maxRanked = 300
	maxBasins = 3
	// ownRuns of a configuration count as much as the model's opinion of it.
	ownRuns = 40
	// caution is the share of the model's doubt about a change from the default that counts against it.
	caution = 0.5
)

// An outlook is what the first results say. It depends on nothing later.
type outlook struct {
	model     *model.Model
	byDefault []float64
	seen      int           // results
	ranked    []*candidate  // the best of those that succeeded, by the model
	favourite spaces.Config // the model's optimum, tried or not
	basins    []*candidate  // the best of other basins than the favourite's
	courses   []round       // the first round of each instance, in the order raced
	priced    map[*candidate]float64
}

// outlook returns the latest on a fixed schedule, each model fitted from the one before.
func (s *Search) outlook() *outlook {
	m, seen := s.latest.model, s.latest.seen
	for {
		next := seen + max(seen/refitShare, minRefit)
		if next > len(s.results) {
			break
		}
		m, seen = m.Refit(s.results[:next]), next
	}
	if seen > s.latest.seen {
		s.latest = s.newOutlook(m, seen)
	}
	return s.latest
}

// freshOutlook takes in every result. It is off the schedule, so no later model builds on it.
func (s *Search) freshOutlook() *outlook {
	o := s.outlook()
	if o.seen == len(s.results) {
		return o
	}
	return s.newOutlook(o.model.Refit(s.results), len(s.results))
}

func (s *Search) newOutlook(m *model.Model, seen int) *outlook {
	o := &outlook{model: m, byDefault: s.byDefault.x, seen: seen, priced: map[*candidate]float64{}}
	var ranked []place
	listed := map[*candidate]bool{}
	for _, r := range s.runs {
		if r.succeeded() && r.seen <= seen && !listed[r.by] {
			listed[r.by] = true
			ranked = append(ranked, place{r.Config, r.by.x, m.Mean().At(r.by.x) + penalty(m, r.by.x, tolerance)})
		}
	}
	if len(ranked) == 0 || !m.Ready() {
		return o
	}
	slices.SortStableFunc(ranked, func(a, b place) int { return cmp.Compare(a.score, b.score) })
	for _, p := range ranked[:min(len(ranked), maxRanked)] {
		o.ranked = append(o.ranked, s.lookUp(p.config))
	}
	c := climber{s, m, m.Mean(), tolerance, seeds.Rand(s.setup.Seed, "favourite", seen)}
	o.favourite = c.climb(ranked[0], 3*s.effort(ranked[0].x)).config
	o.basins = s.basins(m.Mean(), ranked[:len(o.ranked)])
	o.courses = s.courses(m)
	return o
}

func (o *outlook) ready() bool { return len(o.ranked) > 0 }

// isWild reports whether rare slow runs make up much of the mean cost. Scores
// hardly show those, so only many shared runs can prove a configuration good.
func (o *outlook) isWild() bool { return o.model.Skew() > 2 }

// basins returns the best places that a ridge parts from all better ones.
func (s *Search) basins(surface *model.Surface, ranked []place) (others []*candidate) {
	floors := []place{ranked[0]}
	for _, p := range ranked[1:] {
		if !slices.ContainsFunc(floors, func(floor place) bool { return !s.parted(surface, p.x, floor.x) }) {
			floors, others = append(floors, p), append(others, s.lookUp(p.config))
		}
		if len(others) == maxBasins {
			break
		}
	}
	return others
}

// parted reports whether the straight way from a to b rises above both.
func (s *Search) parted(surface *model.Surface, a, b []float64) bool {
	ends, between := max(surface.At(a), surface.At(b)), slices.Clone(a)
	for _, share := range []float64{0.5, 0.25, 0.75} {
		for j := range a {
			if s.categories[j] == 0 && !math.IsNaN(b[j]) {
				between[j] = a[j] + share*(b[j]-a[j])
			}
		}
		if surface.At(between) > ends+0.01 {
			return true
		}
	}
	return false
}

// estimate returns the model's score for c, corrected by c's own runs.
func (o *outlook) estimate(c *candidate) float64 {
	mean, ok := o.priced[c]
	if !ok {
		mean = o.model.Mean().At(c.x) + penalty(o.model, c.x, tolerance) + caution*o.model.Doubt(c.x, o.byDefault)
		o.priced[c] = mean
	}
	var sum, n float64
	for _, r := range c.runs {
		if r.seen > 0 && r.seen <= o.seen {
			sum, n = sum+o.model.Residual(r.seen-1), n+1
		}
	}
	return mean + sum/(n+ownRuns)
}
