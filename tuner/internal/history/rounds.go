package history

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
)

// A Round is an instance with a seed, numbered in the order visited: all
// instances with their first seed, then all with their second, and so on.
type Round = int

// RoundSize configurations in a row share a round. They compare without the
// noise of instance or seed, and take about equally long.
const RoundSize = 8

// With capping, the first run of a round decides the caps and is the dearest.
const cappedRoundSize = 16

// A Cursor says where the new configurations of one level of fidelity run.
type Cursor struct {
	Round   Round // the latest
	InRound int   // how many ran there
	Visits  []int // by instance: the rounds begun there
	Runs    int   // of any purpose
}

// IsFull reports whether new configurations move on to another round. A small
// space has shorter rounds, or each would have to be filled with its worst members.
func (h *History) IsFull(c *Cursor) bool {
	size := RoundSize
	if h.Capping {
		size = cappedRoundSize
	}
	if h.Listed != nil {
		size = min(size, max(len(h.Listed)/3, 2))
	}
	return c.InRound >= size
}

func (h *History) advance(c *Cursor, at Round) {
	if at != c.Round || c.InRound == 0 || h.IsFull(c) {
		c.Round, c.InRound = at, 0
		c.Visits[h.InstanceOf(at)]++
	}
	c.InRound++
}

// orderInstances shuffles the instances so that every beginning of the order
// is spread evenly over their features.
func (h *History) orderInstances() {
	rng := seeds.Rand(h.Seed, "instances", 0)
	if h.Order = rng.Perm(h.Instances); h.Features != nil {
		h.Order = stratify(h.Order, h.Features, 0, rng)
	}
	h.position = make([]int, h.Instances)
	for at, instance := range h.Order {
		h.position[instance] = at
	}
}

// stratify halves the instances by one feature and takes from the halves in turn.
func stratify(instances []int, features [][]float64, depth int, rng *rand.Rand) []int {
	if len(instances) < 2 {
		return instances
	}
	feature, sign := depth%len(features[0]), 1-2*rng.IntN(2)
	slices.SortStableFunc(instances, func(a, b int) int { return sign * cmp.Compare(features[a][feature], features[b][feature]) })
	middle := (len(instances) + 1) / 2
	first, second := stratify(instances[:middle], features, depth+1, rng), stratify(instances[middle:], features, depth+1, rng)
	mixed := make([]int, 0, len(instances))
	for i := range first {
		mixed = append(mixed, first[i])
		if i < len(second) {
			mixed = append(mixed, second[i])
		}
	}
	return mixed
}

// InstanceOf returns the instance of a round.
func (h *History) InstanceOf(at Round) int { return h.Order[at%h.Instances] }

// Trial returns the trial of a configuration in a round.
func (h *History) Trial(config spaces.Config, at Round, purpose string) Trial {
	return Trial{Config: config, Instance: h.InstanceOf(at), Visit: at / h.Instances, Purpose: purpose}
}

// Exists reports whether there is such a round: a deterministic target has one per instance.
func (h *History) Exists(at Round) bool { return !h.Deterministic || at < h.Instances }

// AlwaysFails reports whether a round's instance fails whatever is tried, though others do not.
func (h *History) AlwaysFails(at Round) bool {
	instance := h.InstanceOf(at)
	results := h.ByInstance[instance]
	return h.Successes > 0 && h.successes[instance] == 0 && len(results) >= RoundSize && !slices.ContainsFunc(results, (*Run).Capped) &&
		slices.ContainsFunc(results, func(r *Run) bool { return r.By == h.Default })
}

// After returns the next round worth running in.
func (h *History) After(at Round) Round {
	for {
		if at++; !h.Exists(at) {
			at = 0
		}
		if !h.AlwaysFails(at) {
			return at
		}
	}
}
