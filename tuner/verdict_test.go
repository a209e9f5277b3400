package tuner_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/stats"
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
		"(95% interval -6.687 to -1.813; Wilcoxon signed-rank p = 0.016, 8 pairs). With fewer than 10 instances, the verdict holds for these alone."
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

// At p = 0.15, z is 1.43, and 10 × (2.8 / 1.43)² is 39 instances.
func TestVerdictSaysNoMoreThanItKnows(t *testing.T) {
	for want, differences := range map[string][]float64{
		"inconclusive: mean cost 7.4 against 10":                                             {-9, -8, -7, -6, -5, -2, 1, 3, 3, 4},
		"about 29 more test instances would tell.":                                           {-9, -8, -7, -6, -5, -2, 1, 3, 3, 4},
		"about 5 more test instances would tell. The verdict holds for this instance alone.": {-5},
		"over 1000 more test instances":                                                      {-9, 9, -8, 8, -7, 7, -6, 6, -5, 4.9},
		"no better than the default: mean cost 10 against 10, a difference of 0 ":            {0.1, 0.2, -0.3},
		"no better than the default: mean cost 10.5":                                         {1, -2, 3, -4, 5, -6, 7, -8, 9, 0},
		"the direction is consistent":                                                        {-1, -1, -1, -1, -1, -1, -1, -1, -1, -900},
		"fewer than 6 pairs":                                                                 {-5, -5.1, -5.2, -4.9},
		"assumes normally distributed":                                                       {-5, -5, -5, -5, -5, 0, 0, 0, 0, 0},
		"one setting wins more often, and the other by more":                                 {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 100},
		"mean cost 9.99975 against 10,":                                                      {-0.0002, -0.0003},
	} {
		if got := verdictWhere(t, differences...).String(); !strings.Contains(got, want) {
			t.Errorf("want %q in %q", want, got)
		}
	}
}

func TestAHigherCostIsAGainWhenMaximising(t *testing.T) {
	v := tuner.Verdict{Outcome: tuner.NoBetter, Difference: 1, Maximize: true}
	if got := v.Conclusion(); got != "inconclusive" {
		t.Errorf("got %q", got)
	}
}

// The oracle tests each instance's total, a whole number.
func TestWholeNumberCostsTieExactly(t *testing.T) {
	standard := plane(t).Default().Key()
	for seed := range uint64(20) {
		totals := make([]float64, 12)
		study := mustTune(t, target.Func(func(ctx context.Context, r target.Request) (float64, error) {
			if r.Instance == "only" {
				return bowl(ctx, r)
			}
			cost, sign := float64(20+r.Seed%3), -1.0
			if r.Config.Key() != standard {
				cost, sign = float64(20+r.Seed/7%3), 1
			}
			totals[r.InstanceID-2] += sign * cost
			return cost, nil
		}), tuner.Settings{Instances: []string{"only"}, TestInstances: names("t", len(totals)), Runs: 30, Workers: 1, Seed: seed})
		if want, _ := stats.Wilcoxon(totals); study.Verdict.Outcome != tuner.IsDefault && study.Verdict.P != want {
			t.Errorf("seed %d: p = %v, want %v", seed, study.Verdict.P, want)
		}
	}
}
