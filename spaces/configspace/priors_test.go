package configspace

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

func parseOne(t *testing.T, top, entry string) *spaces.Space {
	t.Helper()
	space, err := Parse("s", fmt.Sprintf("%s\nhyperparameters:\n  p: {%s}", top, entry))
	if err != nil {
		t.Fatalf("%s: %v", entry, err)
	}
	stored, _ := json.Marshal(space) // as a study keeps it
	if err := json.Unmarshal(stored, space); err != nil {
		t.Fatalf("%s: %v", stored, err)
	}
	return space
}

// The moments are the textbook's: of the values, or under log of their logarithms.
func TestPriorsShapeSamples(t *testing.T) {
	const draws = 20_000
	for _, c := range []struct {
		top, entry string
		mean, std  float64
	}{
		{"", "type: normal_float, mu: 2, sigma: 0.5, lower: -10, upper: 10", 2, 0.5},
		{"", "type: normal_float, mu: 0, sigma: 1, lower: 0, upper: 10", math.Sqrt(2 / math.Pi), math.Sqrt(1 - 2/math.Pi)},
		{"", "type: normal_int, mu: 500, sigma: 20, lower: 0, upper: 1000", 500, 20},
		{"", "type: normal_float, mu: 100, sigma: 0.5, lower: 1, upper: 10000, log: true", math.Log(100), math.Log(1.5)},
		{"json_format_version: 0.4", "type: normal_float, mu: 3, sigma: 0.5, lower: 1, upper: 10000, log: true", 3, 0.5},
		{"", "type: beta_int, alpha: 6, beta: 2, lower: 1, upper: 10000, log: true", 0.75 * math.Log(1e4), math.Log(1e4) * math.Sqrt(12.0/64/9)},
		{"", "type: beta_float, alpha: 2, beta: 6, lower: 10, upper: 20", 12.5, 10 * math.Sqrt(12.0/64/9)},
		{"", "type: categorical, choices: [0, 7, 1], weights: [8, 0, 2]", 0.2, 0.4},
	} {
		space, rng := parseOne(t, c.top, c.entry), rand.New(rand.NewPCG(7, 7))
		values := make([]float64, draws)
		for i := range values {
			config, _ := space.Sample(rng)
			if values[i] = config.Float("p"); strings.Contains(c.entry, "log") {
				values[i] = math.Log(values[i])
			}
		}
		if mean, std := stat.MeanStdDev(values, nil); math.Abs(mean-c.mean) > 0.03*c.std || math.Abs(std-c.std) > 0.03*c.std {
			t.Errorf("%s: mean %v, deviation %v", c.entry, mean, std)
		}
	}
}

func TestSteps(t *testing.T) {
	for entry, want := range map[string]string{
		"type: uniform_int, lower: 16, upper: 64, q: 16, default: 40":         "16 32 48 64",
		"type: uniform_int, lower: 1, upper: 9, q: 3, log: true":              "1 4 7",
		"type: uniform_float, lower: -0.3, upper: 0.1, q: 0.1":                "-0.3 -0.2 -0.1 0.0 0.1",
		"type: normal_float, mu: 1.1, sigma: 1, lower: 0.2, upper: 2, q: 0.5": "0.5 1.0 1.5 2.0",
	} {
		space, rng := parseOne(t, "", entry), rand.New(rand.NewPCG(7, 7))
		all, _ := space.Enumerate(100)
		var listed []string
		for _, config := range all {
			listed = append(listed, config.Text("p"))
			if back, _ := space.Decode(space.Encode(config)); back.Key() != config.Key() {
				t.Errorf("%s: %v comes back as %v", entry, config, back)
			}
		}
		met := map[string]bool{}
		for range 300 {
			config, _ := space.Sample(rng)
			neighbour, _ := space.Neighbour(config, rng)
			met[config.Text("p")], met[neighbour.Text("p")] = true, true
		}
		if strings.Join(listed, " ") != want || len(met) != len(listed) || slices.ContainsFunc(listed, func(value string) bool { return !met[value] }) {
			t.Errorf("%s: lists %v, and draws %v", entry, listed, met)
		}
	}
}

func TestBadPriorsAndSteps(t *testing.T) {
	for entry, want := range map[string]string{
		"type: normal_float, mu: 0, sigma: -1, lower: 0, upper: 1": "sigma above 0",
		"type: beta_int, alpha: 2, lower: 0, upper: 9":             "alpha and a beta",
		"type: categorical, choices: [a, b], weights: [1, 2, 3]":   "3 weights for 2 choices",
		"type: categorical, choices: [a, b], weights: [1, x]":      "weights must be numbers",
		"type: uniform_int, lower: 0, upper: 9, q: 1.5":            "whole for an integer",
	} {
		if _, err := Parse("s", "hyperparameters:\n  p: {"+entry+"}"); !input.IsBad(err) || !strings.HasPrefix(err.Error(), "s:2:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", entry, err)
		}
	}
}

func TestValuesKeepTheirTypes(t *testing.T) {
	space := parseOne(t, "", `type: categorical, choices: [true, null, 16, 1.0, "2", "False", [1, a]]`)
	all, _ := space.Enumerate(100)
	var out strings.Builder
	for _, config := range all {
		_ = WriteConfiguration(&out, config)
	}
	got := strings.NewReplacer(`{"p": `, "", "}\n", " ").Replace(out.String())
	if got != `true null 16 1.0 "2" "False" [1, "a"] ` {
		t.Errorf("got %s", got)
	}
}

func TestPlainIsWhatTheFirstReleaseStored(t *testing.T) {
	space, _ := Parse("s", `hyperparameters:
  b: {type: beta_int, alpha: 1, beta: 3, lower: 0, upper: 10, q: 2}
  c: {type: categorical, choices: [1, 2], weights: [1, 3]}`)
	const want = `{"parameters":[{"name":"b","kind":"integer","low":0,"high":10,"default":"5"},{"name":"c","kind":"categorical","choices":["1","2"],"default":"2"}]}`
	if got, _ := json.Marshal(space.Plain()); string(got) != want || space.Default().String() != "b=0,c=2" {
		t.Errorf("got %s, with the default %v", got, space.Default())
	}
}
