package journal

import (
	"math"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

// Cost is one of the costs of a study that names them.
type Cost struct {
	Name     string `json:"name"`
	Maximize bool   `json:"maximize,omitempty"`
}

// Loss turns a value of the cost into a number to minimise, and back.
func (c Cost) Loss(value float64) float64 {
	if c.Maximize {
		return 0 - value // never −0
	}
	return value
}

// Costs are those of a study, the one that chooses the winner first.
type Costs []Cost

// Names returns the costs' names in order.
func (costs Costs) Names() (names []string) {
	for _, cost := range costs {
		names = append(names, cost.Name)
	}
	return names
}

// Limit bounds the mean of a cost: from above, or from below if AtLeast is set.
type Limit struct {
	Cost    string  `json:"cost"`
	Bound   float64 `json:"bound"`
	AtLeast bool    `json:"at_least,omitempty"`
}

// KeptBy reports whether mean costs are within the limit.
func (l Limit) KeptBy(costs map[string]float64) bool {
	if l.AtLeast {
		return costs[l.Cost] >= l.Bound
	}
	return costs[l.Cost] <= l.Bound
}

// String writes the limit as in size<=100.
func (l Limit) String() string {
	relation := "<="
	if l.AtLeast {
		relation = ">="
	}
	return l.Cost + relation + strconv.FormatFloat(l.Bound, 'g', -1, 64)
}

// Point is a setting on the front: no other beats it in every cost.
type Point struct {
	Config spaces.Config `json:"config"`
	// Costs are means over the calibration instances, estimated for those on which it has not run.
	Costs map[string]float64 `json:"costs"`
	Runs  int                `json:"runs"`
	// TestCosts are means measured on the test instances, once those runs are in.
	TestCosts map[string]float64 `json:"test_costs,omitempty"`
}

func (h *Header) checkCosts() error {
	names := h.Costs.Names()
	for i, name := range names {
		if name == "" || slices.Contains(names[:i], name) {
			return input.Errorf("each cost needs a name of its own, which %q is not", input.Excerpt(name))
		}
	}
	for _, limit := range h.Limits {
		switch i := slices.Index(names, limit.Cost); {
		case len(names) == 0:
			return input.Errorf("the limit %s needs costs with names, as in --costs error,%s", limit, limit.Cost)
		case i < 0:
			return input.Errorf("in the limit %s: %w", limit, input.Unknown("cost", limit.Cost, names))
		case math.IsNaN(limit.Bound) || math.IsInf(limit.Bound, 0):
			return input.Errorf("the limit %s needs a finite bound", limit)
		case limit.AtLeast != h.Costs[i].Maximize:
			return input.Errorf("the limit %s bounds the good side of its cost: <= is for one that is minimised, and >= for one named with max:", limit)
		}
	}
	return nil
}
