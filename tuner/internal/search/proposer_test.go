package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

func (s *study) proposedBy(name string) float64 {
	return s.share(0, func(r Trial, _ target.Result) bool { return r.Proposer == name })
}

func TestEachModelWorksAlone(t *testing.T) {
	t.Parallel()
	for model, other := range map[string]string{history.Forest: history.Smooth, history.Smooth: history.Forest} {
		loss := typical(6, func(seed uint64) float64 {
			s := newStudy(Setup{Space: cube(t, 3), Instances: 5, Seed: seed, Model: model}, noisyBowl)
			best := s.finish(120)
			if s.proposedBy(other) > 0 || s.proposedBy(model) < 0.4 {
				t.Errorf("%s made %.2f of the settings, and %s %.2f", model, s.proposedBy(model), other, s.proposedBy(other))
			}
			return bowl(best)
		})
		if loss > 0.03 {
			t.Errorf("%s: the typical loss is %.3f; the default's is 0.27", model, loss)
		}
	}
}

func TestAModelEarnsItsSayByItsPredictions(t *testing.T) {
	t.Parallel()
	weight := func(cost func(spaces.Config) float64) float64 {
		return typical(6, func(seed uint64) float64 {
			s := newStudy(Setup{Space: cube(t, 3), Seed: seed, Deterministic: true}, func(r Trial, _ *rand.Rand) float64 { return cost(r.Config) })
			s.finish(50)
			return s.latest()[0].ForestWeight() + 0.01
		})
	}
	steps := func(c spaces.Config) (sum float64) {
		for _, v := range c.Space().Encode(c) {
			sum += math.Sin(7 * math.Floor(9*v))
			sum += float64(int(9*v) % 2)
		}
		return sum
	}
	if smooth, stepped := weight(bowl), weight(steps); smooth > 0.25 || stepped < 0.45 {
		t.Errorf("the forest's weight is %.2f on a bowl and %.2f on steps", smooth, stepped)
	}
}

func TestRipplesDoNotTrapTheSearch(t *testing.T) {
	t.Parallel()
	ripples := func(c spaces.Config) (sum float64) {
		for _, v := range c.Space().Encode(c) {
			sum += 100*(v-0.27)*(v-0.27) + 10 - 10*math.Cos(20*math.Pi*(v-0.27))
		}
		return sum
	}
	loss := typical(8, func(seed uint64) float64 {
		return ripples(newStudy(Setup{Space: cube(t, 4), Seed: seed, Deterministic: true}, func(r Trial, _ *rand.Rand) float64 { return ripples(r.Config) }).finish(200))
	})
	if loss > 8 { // the best of as many random settings is about 22
		t.Errorf("the typical loss is %.1f", loss)
	}
}
