package tuner_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

func usual() tuner.Settings {
	return tuner.Settings{Instances: names("i", 6), TestInstances: names("t", 10), Runs: 80, Seed: 7, Workers: 1}
}

func delayed(ctx context.Context, r target.Request) (float64, error) {
	time.Sleep(rand.N(2 * time.Millisecond))
	return bowl(ctx, r)
}

func TestOneSeedGivesOneHistoryForAnyWorkers(t *testing.T) {
	settings := usual()
	want := story(mustTune(t, target.Func(bowl), settings))
	for _, settings.Workers = range []int{1, 2, 4} {
		if got := story(mustTune(t, target.Func(delayed), settings)); !slices.Equal(got, want) {
			t.Errorf("%d workers changed the history", settings.Workers)
		}
	}
	settings.Seed++
	if slices.Equal(story(mustTune(t, target.Func(bowl), settings)), want) {
		t.Error("another seed gave the same history")
	}
}

func TestInterruptionsChangeNothing(t *testing.T) {
	settings := usual()
	want := story(mustTune(t, target.Func(bowl), settings))
	settings.Dir, settings.Workers = t.TempDir(), 4
	for attempt := 1; ; attempt++ {
		ctx, cancel := context.WithCancel(t.Context())
		left := 17
		settings.Progress = func(tuner.Progress) {
			if left--; left == 0 {
				cancel()
			}
		}
		study, err := tuner.Tune(ctx, plane(t), target.Func(delayed), settings)
		cancel()
		reread, readErr := tuner.Open(settings.Dir)
		if readErr != nil || !slices.Equal(story(reread), story(study)) {
			t.Fatalf("the folder does not hold the study returned: %v", readErr)
		}
		if err == nil {
			if attempt < 5 || !slices.Equal(story(study), want) {
				t.Errorf("after %d attempts the history is %q", attempt, story(study))
			}
			return
		}
		if !errors.Is(err, context.Canceled) || attempt > 20 {
			t.Fatal(attempt, err)
		}
	}
}

func TestALargerBudgetRepeatsNothing(t *testing.T) {
	var made sync.Map
	once := target.Func(func(ctx context.Context, r target.Request) (float64, error) {
		if _, repeated := made.LoadOrStore([3]any{r.Config.Key(), r.Instance, r.Seed}, true); repeated {
			t.Errorf("%+v ran twice", r)
		}
		return bowl(ctx, r)
	})
	settings := usual()
	settings.Dir = t.TempDir()
	first := mustTune(t, once, settings)
	settings.Runs = 130
	second := mustTune(t, once, settings)
	if len(second.Runs) != 130 || !slices.Equal(story(first)[:80], story(second)[:80]) || second.Verdict == nil {
		t.Errorf("the extended study has %d runs and the verdict %v", len(second.Runs), second.Verdict)
	}
	var calls atomic.Int64
	settings.Runs, settings.Workers = 0, 32
	if third := mustTune(t, counting(&calls, bowl), settings); calls.Load() != 0 || !slices.Equal(story(third), story(second)) {
		t.Errorf("a finished study made %d more runs", calls.Load())
	}
}

func TestADifferentStudyIsRefusedByName(t *testing.T) {
	original := usual()
	original.Dir, original.Runs, original.Target = t.TempDir(), 10, []byte(`{"builtin":{"evals":5}}`)
	original.Digests = map[string]string{"i0": "abc"}
	mustTune(t, target.Func(bowl), original)
	for want, change := range map[string]func(*tuner.Settings){
		"seed (was 7, now 8)":              func(s *tuner.Settings) { s.Seed = 8 },
		"maximize (was not set, now true)": func(s *tuner.Settings) { s.Maximize = true },
		"evals (was 5, now 6)":             func(s *tuner.Settings) { s.Target = []byte(`{"builtin":{"evals":6}}`) },
		"in instances":                     func(s *tuner.Settings) { s.Instances = s.Instances[:3] },
		"instance-contents":                func(s *tuner.Settings) { s.Digests = map[string]string{"i0": "abd"} },
		"window":                           func(s *tuner.Settings) { s.Window = 3 },
		"has made 10 runs":                 func(s *tuner.Settings) { s.Runs = 5 },
	} {
		settings := original
		change(&settings)
		if _, err := tuner.New(plane(t), settings); !input.IsBad(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAskAndTellFindWhatTuneFinds(t *testing.T) {
	asker, err := tuner.New(plane(t), usual())
	if err != nil {
		t.Fatal(err)
	}
	var batch []tuner.Trial
	for {
		trial, err := asker.Ask()
		if err == nil {
			batch = append(batch, trial)
			continue
		} else if !errors.Is(err, tuner.ErrWait) {
			break
		}
		for _, trial := range slices.Backward(batch) {
			cost, _ := bowl(t.Context(), trial.Request)
			if err := asker.Tell(trial, target.Result{Cost: cost}); err != nil {
				t.Fatal(err)
			}
		}
		if asker.Tell(batch[0], target.Result{}) == nil {
			t.Fatal("a trial was told twice")
		}
		batch = nil
	}
	if !slices.Equal(story(asker.Study()), story(mustTune(t, target.Func(bowl), usual()))) {
		t.Error("the histories differ")
	}
}
