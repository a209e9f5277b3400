package command

import (
	"maps"
	"testing"

	"github.com/aeatune/aeatune/target"
)

func TestCostsAreReadByNameOrInOrder(t *testing.T) {
	names := []string{"error", "size", "time"}
	for line, seconds := range map[string]float64{
		"0.5 30":                           2,
		"0.5,30,7":                         7,
		"epoch 3: size=30 error: 5e-1":     2,
		"{'size': 30, 'error': 0.5}":       2,
		`{"size": [30], "error": "0.5"}`:   2,
		`{"time":7,"size":30,"error":0.5}`: 7,
	} {
		got := readCosts(line, names)
		got.Seconds = 2
		if got = got.WithCosts(names); !maps.Equal(got.Costs, map[string]float64{"error": 0.5, "size": 30, "time": seconds}) {
			t.Errorf("%s: %+v", line, got)
		}
	}
	for _, line := range []string{"0.5", "1 2 3 4", "0.5 nan", `{"error": 0.5}`, `{"error": NaN, "size": 1}`, `{"error": true, "size": 1}`} {
		if got := readCosts(line, names).WithCosts(names); got.Status != target.NoCost {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestFurtherKeysAreKept(t *testing.T) {
	got := readCosts(`{"error": 1, "note": "NaN", "gap": Infinity}`, []string{"error"})
	if len(got.Extra) != 2 || string(got.Extra["note"]) != `"NaN"` || string(got.Extra["gap"]) != "null" {
		t.Errorf("got %s", got.Extra)
	}
}
