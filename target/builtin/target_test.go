package builtin_test

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/sourcegraph/conc/iter"

	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/builtin"
)

var small = map[string]string{"nk": "nk70k3-1", "pfsp": "pfsp13x4-1", "lop": "lop17-1"}

func run(t *testing.T, spec builtin.Spec, request target.Request) target.Result {
	t.Helper()
	algorithm, err := builtin.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	request.Config = spec.Paper()
	result, err := algorithm.Run(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAnySettingSolves(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, spec := range allSpecs(t, "all", "all+") {
		instance := open(t, spec.Problem, small[spec.Problem])
		for i := range 12 {
			spec.Extended, spec.Evals = i > 1, 1+rng.Int64N(2500)
			config, _ := spec.Space().Sample(rng)
			if _, err := spec.Setting(config.Values()); err != nil {
				t.Errorf("a tuned setting of %+v is refused: %v", spec, err)
			}
			got, err := spec.Solve(t.Context(), instance, config, 7, nil)
			score, failure := catalog.Score(instance, got.Solution)
			if err != nil || failure != nil || score != got.Objective || got.Evaluations != spec.Evals && got.Stop != "stagnation" {
				t.Errorf("%+v, %v: got %+v, which scores %v; %v, %v", spec, config, got, score, err, failure)
			}
		}
	}
}

func TestEveryParameterReachesTheAlgorithm(t *testing.T) {
	others := map[string]string{
		"N": "11", "F": "0.6", "CR": "0.1", "w": "0.3", "c1": "0.1", "c2": "0.4", "b": "3", "mutation": "best/1", "topology": "global",
		"generators": "insertion",
		"crossover":  "reorder", "walk": "forward", "heuristic": "on", "localsearch": "on", "adaptive": "on", "restart": "off", "stale": "1",
	}
	large := map[string]string{"nk": "nk200k3-1", "pfsp": "pfsp30x5-1", "lop": "lop40-1"}
	for _, spec := range allSpecs(t, "all") {
		spec.Extended, spec.Evals = true, 1200
		instance := open(t, spec.Problem, large[spec.Problem])
		solve := func(changes map[string]string) (solutions [2]string) {
			values := map[string]string{"N": "8", "restart": "on", "stale": "3"}
			maps.Copy(values, changes)
			config, err := spec.Setting(values, nil)
			if err != nil {
				t.Fatal(err)
			}
			for seed := range solutions {
				got, _ := spec.Solve(t.Context(), instance, config, int64(seed), nil)
				solutions[seed] = got.Solution
			}
			return solutions
		}
		plain := solve(nil)
		others["k"] = map[string]string{"1": "-1", "-1": "1"}[spec.Paper().Text("k")]
		for _, p := range spec.Space().Parameters() {
			if solve(map[string]string{p.Name: others[p.Name]}) == plain {
				t.Errorf("%s has no effect on %+v", p.Name, spec)
			}
		}
	}
}

func TestCostIsDeviationFromBestKnown(t *testing.T) {
	spec, request := builtin.Spec{Algorithm: "apso", Problem: "pfsp", Evals: 3000}, target.Request{Instance: "ta001", Seed: 3}
	deviation := run(t, spec, request)
	spec.Raw = true
	raw := run(t, spec, request)
	if want := 100 * (raw.Cost - 14033) / 14033; deviation.Cost != want || deviation.Trace != nil {
		t.Errorf("got %+v, want the cost %v", deviation, want)
	}
}

func TestRawTraceRisesToTheObjective(t *testing.T) {
	got := run(t, builtin.Spec{Algorithm: "ade", Problem: "lop", Raw: true}, target.Request{Instance: "lop40-1", Seed: 1})
	trace := got.Trace
	if len(trace) < 5 || len(trace) > 66 || trace[0].Evaluations != 100 || trace[len(trace)-1] != (target.Progress{Evaluations: 160_000, Cost: got.Cost}) {
		t.Fatalf("cost %v, trace %v", got.Cost, trace)
	}
	for i, p := range trace[1:] {
		if p.Cost < trace[i].Cost || p.Evaluations <= trace[i].Evaluations {
			t.Errorf("%v follows %v", p, trace[i])
		}
	}
}

func TestReferencesOfAnySign(t *testing.T) {
	for text, optimal := range map[string]bool{
		"4\n0 0 0 0\n-5 0 0 0\n-7 -2 0 0\n-1 -3 -9 0\n":     false, // the optimum is zero
		"4\n0 -1 -1 -1\n-5 0 -1 -1\n-7 -2 0 -1\n-2 -3 -9 0": false,
		"2\n0 0\n0 0\n": true,
	} {
		path := filepath.Join(t.TempDir(), "matrix")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		poor, good := 0.0, run(t, builtin.Spec{Algorithm: "ade", Problem: "lop"}, target.Request{Instance: path}).Cost
		for seed := range int64(3) {
			poor = max(poor, run(t, builtin.Spec{Algorithm: "ade", Problem: "lop", Evals: 1}, target.Request{Instance: path, Seed: seed}).Cost)
		}
		if good != 0 || (poor == 0) != optimal || !(poor >= 0 && poor < 300) {
			t.Errorf("%q: a random order costs %v and a full run %v", text, poor, good)
		}
	}
}

func TestConcurrentRunsRepeat(t *testing.T) {
	spec := builtin.Spec{Algorithm: "ade", Problem: "nk", Evals: 1000}
	want := run(t, spec, target.Request{Instance: small["nk"], Seed: 5}).Cost
	shared, _ := builtin.New(spec)
	iter.ForEach(make([]int, 6), func(*int) {
		got, err := shared.Run(t.Context(), target.Request{Config: spec.Paper(), Instance: small["nk"], Seed: 5})
		if err != nil || got.Cost != want || want <= 0 {
			t.Errorf("got %v, %v; want %v", got.Cost, err, want)
		}
	})
}

func TestCutoffAndCancellation(t *testing.T) {
	spec := builtin.Spec{Algorithm: "ade", Problem: "pfsp", Evals: math.MaxInt64}
	if got := run(t, spec, target.Request{Instance: "ta001", Cutoff: 0.01}); got.Status != target.TimedOut {
		t.Errorf("got %+v", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	algorithm, _ := builtin.New(spec)
	if _, err := algorithm.Run(ctx, target.Request{Config: spec.Paper(), Instance: "ta001"}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
