package tuner_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

// verdictWhere tunes on the bowl, and on test instance k gives the default a cost
// of 10 and the winner 10 + differences[k], or a failure for NaN.
func verdictWhere(t *testing.T, differences ...float64) *tuner.Verdict {
	standard := plane(t).Default().Key()
	subject := target.Func(func(ctx context.Context, r target.Request) (float64, error) {
		switch {
		case r.Instance == "only":
			return bowl(ctx, r)
		case r.Config.Key() == standard:
			return 10, nil
		}
		return 10 + differences[r.InstanceID-2], nil
	})
	return mustTune(t, subject, tuner.Settings{
		Instances: []string{"only"}, TestInstances: names("t", len(differences)), Deterministic: true, Runs: 40,
	}).Verdict
}

func TestVerdictInWords(t *testing.T) {
	// SciPy: ttest_1samp(d, 0).confidence_interval() and wilcoxon(d).
	const want = "On 8 test instances the winner is better than the default: mean cost 5.75 against 10, a difference of -4.25 " +
		"(95% interval -6.687 to -1.813; Wilcoxon signed-rank p = 0.016, 8 pairs)."
	if got := verdictWhere(t, 1, -2, -3, -4, -5, -6, -7, -8).String(); got != want {
		t.Errorf("got %q", got)
	}
}

func TestVerdictOutcomes(t *testing.T) {
	failed := math.NaN()
	for _, c := range []struct {
		differences []float64
		want        tuner.Outcome
	}{
		{[]float64{1, 2, 3, 4, 5, 6, 7, 8}, tuner.Worse},
		{[]float64{1, -2, 3, -4, 5, -6, 7, -8}, tuner.NoBetter},
		{[]float64{-5}, tuner.NoBetter},
		{[]float64{-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 100}, tuner.NoBetter},
		{[]float64{-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, failed}, tuner.NoBetter},
		{[]float64{failed, failed, failed, failed, failed, failed, failed}, tuner.Worse},
	} {
		if v := verdictWhere(t, c.differences...); v.Outcome != c.want || strings.Contains(v.String(), "NaN") {
			t.Errorf("%v: %v", c.differences, v)
		}
	}
}

func TestTheDefaultCanWin(t *testing.T) {
	standard := plane(t).Default().Key()
	study := mustTune(t, target.Func(func(_ context.Context, r target.Request) (float64, error) {
		if r.Config.Key() != standard {
			return 0, errors.New("only the default works")
		}
		return 3, nil
	}), usual())
	if v := study.Verdict; v.Outcome != tuner.IsDefault || v.Default != 3 || len(study.Tests) != 30 {
		t.Errorf("%d tests: %v", len(study.Tests), v)
	}
}

func TestAVerdictOnHugeCostsIsFinite(t *testing.T) {
	study := mustTune(t, target.Func(func(_ context.Context, r target.Request) (float64, error) {
		if r.Config.Text("mode") == "b" {
			return -1.5e308, nil
		}
		return 1.5e308, nil
	}), usual())
	if _, err := json.Marshal(study.Verdict); err != nil || study.Verdict.Outcome != tuner.Better || study.Verdict.Default != 1.5e308 {
		t.Errorf("%v: %v", study.Verdict, err)
	}
}
