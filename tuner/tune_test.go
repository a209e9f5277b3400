package tuner_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

func TestMaximising(t *testing.T) {
	settings := usual()
	settings.Maximize = true
	study := mustTune(t, target.Func(func(ctx context.Context, r target.Request) (float64, error) {
		cost, err := bowl(ctx, r)
		return -cost, err
	}), settings)
	if v := study.Verdict; v.Outcome != tuner.Better || v.Low <= 0 || study.Best.Text("mode") != "b" {
		t.Errorf("%v: %v", study.Best, v)
	}
}

func TestStartsAreTried(t *testing.T) {
	start, err := plane(t).Parse(map[string]string{"x": "0.2", "y": "0.8", "mode": "b"})
	if err != nil {
		t.Fatal(err)
	}
	study := mustTune(t, target.Func(bowl), tuner.Settings{Starts: []spaces.Config{start}, Runs: 20})
	if !slices.ContainsFunc(study.Runs[:10], func(run journal.Run) bool { return run.Config.Key() == start.Key() }) {
		t.Errorf("%v was not among the first runs", start)
	}
}

func TestAStudyInWhichNothingRunsStopsEarlyAndCanBeMended(t *testing.T) {
	var calls atomic.Int64
	settings := tuner.Settings{Runs: 1000, Dir: t.TempDir(), Workers: 4}
	broken := counting(&calls, func(context.Context, target.Request) (float64, error) { return 0, errors.New("no licence") })
	study, err := tuner.Tune(t.Context(), plane(t), broken, settings)
	if err == nil || input.IsBad(err) || !strings.Contains(err.Error(), "no licence") || calls.Load() != 30 || study.Stop != journal.NothingRan {
		t.Fatalf("after %d runs: %v", calls.Load(), err)
	}
	settings.Runs, settings.Target = 20, []byte(`"mended"`)
	if study := mustTune(t, target.Func(bowl), settings); len(study.Runs) != 20 || study.Runs[0].Status != target.OK {
		t.Errorf("the mended study has %d runs", len(study.Runs))
	}
}

func TestAnErrorOfTheTargetEndsTheStudy(t *testing.T) {
	abort := errors.New("abort")
	_, err := tuner.Tune(t.Context(), plane(t), resultFunc(func(context.Context, target.Request) (target.Result, error) {
		return target.Result{}, abort
	}), tuner.Settings{})
	if !errors.Is(err, abort) {
		t.Errorf("got %v", err)
	}
}

func TestBadSettingsAreRefused(t *testing.T) {
	ab := []string{"a", "b"}
	for want, settings := range map[string]tuner.Settings{
		`"c" is the same as calibration instance "a"`: {Instances: ab, TestInstances: []string{"c"}, Digests: map[string]string{"a": "1", "c": "1"}},
		`"b" is the same as`:                          {Instances: ab, TestInstances: ab[1:]},
		`"b" has no features`:                         {Instances: ab, Features: map[string][]float64{"a": {1}}},
		"number of features":                          {Instances: ab, Features: map[string][]float64{"a": {1}, "b": {1, 2}}},
		"not a finite number":                         {Instances: ab[:1], Features: map[string][]float64{"a": {math.NaN()}}},
		"negative":                                    {Runs: -1},
		"workers":                                     {Workers: -1},
		"penalty":                                     {Runtime: true, Penalty: 0.5},
	} {
		if _, err := tuner.New(plane(t), settings); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// sleeping takes from one to three seconds of the clock, which synctest simulates.
func sleeping(ctx context.Context, r target.Request) (float64, error) {
	share := rand.New(rand.NewPCG(uint64(r.Seed), uint64(r.ConfigID))).Float64()
	select {
	case <-time.After(time.Duration((1 + 2*share) * float64(time.Second))):
	case <-ctx.Done():
	}
	return bowl(ctx, r)
}

func busyShare(tb testing.TB, subject target.Func, workers, runs int) float64 {
	start, busy := time.Now(), 0.0
	for _, run := range mustTune(tb, subject, tuner.Settings{Instances: names("i", 30), Runs: runs, Workers: workers}).Runs {
		busy += run.Seconds
	}
	return busy / (time.Since(start).Seconds() * float64(workers))
}

func TestTheWindowLeavesWorkersBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		if share := busyShare(t, sleeping, 32, 500); share < 0.85 {
			t.Errorf("32 workers were busy for %.2f of the simulated time", share)
		}
	})
}

func BenchmarkBusyWorkers(b *testing.B) {
	napping := func(ctx context.Context, r target.Request) (float64, error) {
		time.Sleep(100*time.Millisecond + rand.N(200*time.Millisecond))
		return bowl(ctx, r)
	}
	for b.Loop() {
		b.ReportMetric(100*busyShare(b, napping, 32, 1000), "%busy")
	}
}

func TestABudgetOnTheClockIsKeptAcrossResumptions(t *testing.T) {
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		settings := tuner.Settings{Workers: 2, Dir: dir}
		start := time.Now()
		for _, settings.Time = range []time.Duration{time.Minute, time.Minute, 90 * time.Second} {
			study := mustTune(t, target.Func(sleeping), settings)
			// A run cut off by the deadline leaves no record of its time.
			if took := time.Since(start); took < settings.Time || took > settings.Time+3*time.Second || study.Stop != journal.TimeSpent {
				t.Errorf("a budget of %v took %v and ended with %q", settings.Time, took, study.Stop)
			}
		}
	})
}

// solver reports a running time that depends on the setting, and keeps to the cutoff.
func solver(ctx context.Context, r target.Request) (target.Result, error) {
	cost, _ := bowl(ctx, r)
	if seconds := math.Exp(2 * (cost - 5)); seconds < r.Cutoff {
		return target.Result{Cost: seconds, Seconds: seconds}, nil
	}
	return target.Result{Status: target.TimedOut, Seconds: r.Cutoff}, nil
}

func TestRunningTimesAreCappedAndPenalised(t *testing.T) {
	for _, noCapping := range []bool{false, true} {
		study := mustTune(t, resultFunc(solver), tuner.Settings{
			Instances: names("i", 5), Runtime: true, NoCapping: noCapping, Timeout: 20 * time.Second, TargetTime: 800 * time.Second, Workers: 1,
		})
		count, spent := map[target.Status]int{}, 0.0
		for _, run := range study.Runs {
			count[run.Status]++
			spent += run.Seconds
			want := map[target.Status]float64{target.OK: run.Seconds, target.Capped: run.Cap, target.TimedOut: 200}[run.Status]
			if cost, ok := study.Cost(run); !ok || cost != want || cost <= 0 {
				t.Fatalf("%+v counts for %v", run, cost)
			}
		}
		if (count[target.Capped] == 0) != noCapping || noCapping && count[target.TimedOut] == 0 || spent < 800 || spent > 820 {
			t.Errorf("NoCapping %v: %v in %v s", noCapping, count, spent)
		}
	}
}

// The default's time-outs are too few to be pinned on it, so they count against every setting alike.
func TestTimeOutsElsewhereDoNotUnseatTheFastestSetting(t *testing.T) {
	space, err := spaces.New(spaces.Choice("mode", "slow", "fast"), spaces.Integer("x", 1, 9).Default("6").When(`mode == "slow"`))
	if err != nil {
		t.Fatal(err)
	}
	isFast := func(c spaces.Config) bool { return c.String() == "mode=fast" }
	run := resultFunc(func(_ context.Context, r target.Request) (target.Result, error) {
		seconds := 0.5
		if !isFast(r.Config) {
			seconds = r.Config.Float("x")
		}
		if seconds < r.Cutoff {
			return target.Result{Cost: seconds, Seconds: seconds}, nil
		}
		return target.Result{Status: target.TimedOut, Seconds: r.Cutoff}, nil
	})
	var won, unseated int
	for seed := range uint64(100) {
		study, err := tuner.Tune(t.Context(), space, run, tuner.Settings{
			Instances: names("i", 2), Runtime: true, Timeout: 5 * time.Second, Runs: 20, Workers: 1, Seed: seed,
		})
		if err != nil {
			t.Fatal(err)
		}
		if isFast(study.Best) {
			won++
		} else if len(slices.DeleteFunc(study.Runs, func(r journal.Run) bool { return !isFast(r.Config) })) >= 4 {
			unseated++
		}
	}
	if unseated > 0 || won < 80 {
		t.Errorf("of 100 studies the fastest setting won %d, and lost %d in which it had four runs", won, unseated)
	}
}
