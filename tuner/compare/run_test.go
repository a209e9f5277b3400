package compare_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/compare"
)

// noisy is a target whose cost depends on the setting and the seed.
type noisy struct {
	calls  atomic.Int64
	before func(call int64) target.Status
}

func (n *noisy) Run(_ context.Context, run target.Request) (target.Result, error) {
	result := target.Result{Cost: run.Config.Float("x") + float64(run.Seed%100)}
	for i := range int64(100) {
		result.Trace = append(result.Trace, target.Progress{Evaluations: i + 1, Cost: result.Cost + float64(99-i)})
	}
	if call := n.calls.Add(1); n.before != nil {
		result.Status, result.Cause = n.before(call), "as told"
	}
	return result, nil
}

func variantsOf(t testing.TB, program target.Target, values ...string) (variants []compare.Variant) {
	t.Helper()
	space, err := spaces.New(spaces.Real("x", 0, 9))
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range values {
		config, err := space.Parse(map[string]string{"x": x})
		if err != nil {
			t.Fatal(err)
		}
		variants = append(variants, compare.Variant{Name: x, Target: program, Config: config, Subject: json.RawMessage(`{"is": "<noisy>"}`)})
	}
	return variants
}

func threeInstances(dir string) compare.Settings {
	return compare.Settings{Instances: []compare.Instance{{Name: "a", Digest: "A"}, {Name: "b", Digest: "B"}, {Name: "c"}}, Repeats: 2, Dir: dir}
}

func mustRun(t testing.TB, variants []compare.Variant, settings compare.Settings) *compare.Comparison {
	t.Helper()
	c, err := compare.Run(t.Context(), variants, settings)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestSeedsArePairedAndFollowContent(t *testing.T) {
	variants, settings := variantsOf(t, new(noisy), "1", "2"), threeInstances("")
	runs := mustRun(t, variants, settings).Runs
	distinct := map[int64]bool{}
	for pair := range slices.Chunk(runs, 2) {
		if distinct[pair[0].Seed] = true; pair[0].Seed != pair[1].Seed || pair[0].Variant == pair[1].Variant {
			t.Errorf("not a pair: %+v", pair)
		}
	}
	if len(distinct) != 6 {
		t.Errorf("%d seeds for 3 instances and 2 repeats", len(distinct))
	}
	settings.Workers = 5
	if !reflect.DeepEqual(mustRun(t, variants, settings).Runs, runs) {
		t.Error("more workers give other runs")
	}
	settings.Instances = []compare.Instance{{Name: "moved", Digest: "B"}}
	if got := mustRun(t, variants, settings).Runs[0].Seed; got != runs[2].Seed {
		t.Errorf("a moved instance gets seed %d, not %d", got, runs[2].Seed)
	}
}

func TestTracesAreThinnedBetweenTheirEnds(t *testing.T) {
	trace := mustRun(t, variantsOf(t, new(noisy), "1"), compare.Settings{Repeats: 1}).Runs[0].Trace
	if len(trace) != 32 || trace[0].Evaluations != 1 || trace[31].Evaluations != 100 {
		t.Errorf("got %v", trace)
	}
}

func TestInterruptedThenResumedThenExtended(t *testing.T) {
	settings := threeInstances(t.TempDir())
	settings.Workers = 1
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	interrupted := &noisy{before: func(call int64) target.Status {
		if call < 6 {
			return target.OK
		}
		interrupt()
		return target.Crashed
	}}
	if _, err := compare.Run(ctx, variantsOf(t, interrupted, "1", "2"), settings); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if c, err := compare.Open(settings.Dir); err != nil || len(c.Runs) != 4 || len(c.Summary().Instances) != 2 {
		t.Fatalf("of 5 runs the 2 whole pairs should count: %+v, %v", c, err)
	}

	program := new(noisy)
	resumed := mustRun(t, variantsOf(t, program, "1", "2"), settings)
	straight := mustRun(t, variantsOf(t, new(noisy), "1", "2"), threeInstances(""))
	if got, want := resumed.Summary(), straight.Summary(); program.calls.Load() != 7 || !reflect.DeepEqual(got, want) {
		t.Errorf("%d more runs gave %+v, want 7 and %+v", program.calls.Load(), got, want)
	}

	settings.Repeats, program = 3, new(noisy)
	extended := mustRun(t, variantsOf(t, program, "3", "2", "1"), settings)
	opened, err := compare.Open(settings.Dir)
	if err != nil || program.calls.Load() != 27-12 || !reflect.DeepEqual(opened.Runs, extended.Runs) {
		t.Errorf("%d more runs, error %v", program.calls.Load(), err)
	}
}

func TestAFolderRefusesWhatWouldChangeItsRuns(t *testing.T) {
	dir := t.TempDir()
	mustRun(t, variantsOf(t, new(noisy), "1", "2"), threeInstances(dir))
	mustRun(t, variantsOf(t, new(noisy), "2"), threeInstances(dir)) // the runs of "1" are still there
	for want, change := range map[string]func([]compare.Variant, *compare.Settings){
		"another seed":                   func(_ []compare.Variant, s *compare.Settings) { s.Seed++ },
		"another time limit":             func(_ []compare.Variant, s *compare.Settings) { s.Cutoff++ },
		"other content in b":             func(_ []compare.Variant, s *compare.Settings) { s.Instances[1].Digest = "edited" },
		"another setting for 1":          func(v []compare.Variant, _ *compare.Settings) { v[0].Config = v[1].Config },
		"another target or budget for 2": func(v []compare.Variant, _ *compare.Settings) { v[1].Subject = nil },
		`variant "1" is given twice`:     func(v []compare.Variant, _ *compare.Settings) { v[1].Name = "1" },
		`instance "a" is given twice`:    func(_ []compare.Variant, s *compare.Settings) { s.Instances[1].Name = "a" },
		"over the limit":                 func(_ []compare.Variant, s *compare.Settings) { s.Repeats = 1 << 62 },
		"at least 1":                     func(_ []compare.Variant, s *compare.Settings) { s.Repeats = -1 },
	} {
		variants, settings := variantsOf(t, new(noisy), "1", "2"), threeInstances(dir)
		change(variants, &settings)
		if _, err := compare.Run(t.Context(), variants, settings); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhenEveryRunFailsTheyAreSetAside(t *testing.T) {
	settings := threeInstances(t.TempDir())
	broken := &noisy{before: func(int64) target.Status { return target.Crashed }}
	if _, err := compare.Run(t.Context(), variantsOf(t, broken, "1"), settings); err == nil || !strings.Contains(err.Error(), "as told") {
		t.Fatalf("got %v", err)
	}
	if s := mustRun(t, variantsOf(t, new(noisy), "1"), settings).Summary(); s.Variants[0].Failed != 0 {
		t.Errorf("%d failures outlived the mending of the target", s.Variants[0].Failed)
	}
	if kept, err := compare.Open(settings.Dir + "/set-aside/1"); err != nil || len(kept.Runs) != kept.Size() || kept.Runs[0].Status != target.Crashed {
		t.Errorf("set aside: %v, %v", kept, err)
	}
}

func TestCalibrationInstancesAreRecognisedByContent(t *testing.T) {
	variants := variantsOf(t, new(noisy), "1")
	variants[0].TunedOn = []string{"c", "a", "B"}
	plan, err := compare.NewPlan(variants, threeInstances(""))
	if err != nil || !slices.Equal(plan.Variants[0].Seen, []string{"b", "c"}) {
		t.Errorf("got %+v, %v", plan.Variants, err)
	}
}

func FuzzOpen(f *testing.F) {
	dir := f.TempDir()
	path := filepath.Join(dir, "comparison.jsonl")
	f.Add(`{"plan":{"format":1,"variants":[{"name":"a"},{"name":"b"}],"instances":[{"name":"i","best_known":0}],"repeats":2}}
{"run":{"variant":"a","instance":"i","cost":-1}}
{"run":{"variant":"b","instance":"i","status":"crashed"}}
`)
	f.Add(`{"plan":{"format":2}}`)
	f.Add(`{"run":{}}`)
	f.Fuzz(func(t *testing.T, text string) {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		c, err := compare.Open(dir)
		if err == nil {
			_, err = json.Marshal(c.Summary())
		}
		if err != nil && !input.IsBad(err) {
			t.Fatal(err)
		}
	})
}
