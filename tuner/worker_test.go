package tuner_test

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/compare"
)

func TestNoTwoRunsInProgressShareAWorker(t *testing.T) {
	space, err := spaces.New(spaces.Real("x", 0, 1))
	if err != nil {
		t.Fatal(err)
	}
	var busy [3]atomic.Bool
	exclusive := target.Func(func(_ context.Context, r target.Request) (float64, error) {
		if r.Worker >= len(busy) || busy[r.Worker].Swap(true) {
			t.Errorf("worker %d is taken", r.Worker)
			return 0, nil
		}
		defer busy[r.Worker].Store(false)
		time.Sleep(time.Duration(1+r.Seed%3) * time.Millisecond)
		return r.Config.Float("x"), nil
	})
	if _, err := tuner.Tune(t.Context(), space, exclusive, tuner.Settings{Runs: 40, Workers: len(busy)}); err != nil {
		t.Error(err)
	}
	variants := []compare.Variant{{Name: "a", Target: exclusive, Config: space.Default()}, {Name: "b", Target: exclusive, Config: space.Default()}}
	if _, err := compare.Run(t.Context(), variants, compare.Settings{Instances: []compare.Instance{{Name: "i"}}, Workers: len(busy)}); err != nil {
		t.Error(err)
	}
}
