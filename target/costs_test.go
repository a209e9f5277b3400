package target_test

import (
	"maps"
	"math"
	"testing"

	"github.com/aeatune/aeatune/target"
)

func TestCostsAreFoundByName(t *testing.T) {
	type costs = map[string]float64
	for _, c := range []struct {
		names []string
		given target.Result
		want  costs // nil for a failure
	}{
		{[]string{"b", "a"}, target.Result{Costs: costs{"a": 1, "b": 2}}, costs{"a": 1, "b": 2}},
		{[]string{"time", "a"}, target.Result{Cost: 1, Seconds: 3}, costs{"a": 1, "time": 3}},
		{[]string{"a", "time"}, target.Result{Costs: costs{"a": 1, "time": 5}, Seconds: 3}, costs{"a": 1, "time": 5}},
		{[]string{"a", "b"}, target.Result{Cost: 1}, nil},
		{[]string{"a", "b"}, target.Result{Costs: costs{"a": 1, "c": 2}}, nil},
		{[]string{"a", "b"}, target.Result{Costs: costs{"a": 1, "b": math.NaN()}}, nil},
	} {
		got := c.given.WithCosts(c.names)
		if c.want == nil && got.Status != target.NoCost || c.want != nil && (!maps.Equal(got.Costs, c.want) || got.Cost != c.want[c.names[0]]) {
			t.Errorf("%v of %+v: got %+v", c.names, c.given, got)
		}
	}
}
