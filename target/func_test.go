package target_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/aeatune/aeatune/target"
)

func ExampleFunc() {
	length := target.Func(func(_ context.Context, request target.Request) (float64, error) {
		return float64(len(request.Instance)), nil
	})
	result, _ := length.Run(context.Background(), target.Request{Instance: "ta001"})
	fmt.Println(result.Cost, result.Status == target.OK)
	// Output: 5 true
}

func TestFuncTurnsFaultsIntoFailedRuns(t *testing.T) {
	for name, c := range map[string]struct {
		cost   target.Func
		cutoff float64
		want   target.Status
	}{
		"error":    {func(context.Context, target.Request) (float64, error) { return 0, errors.New("no") }, 0, target.Crashed},
		"panic":    {func(context.Context, target.Request) (float64, error) { panic("no") }, 0, target.Crashed},
		"NaN":      {func(context.Context, target.Request) (float64, error) { return math.NaN(), nil }, 0, target.NoCost},
		"infinity": {func(context.Context, target.Request) (float64, error) { return math.Inf(-1), nil }, 0, target.NoCost},
		"slow":     {func(ctx context.Context, _ target.Request) (float64, error) { <-ctx.Done(); return 0, ctx.Err() }, 0.001, target.TimedOut},
	} {
		got, err := c.cost.Run(t.Context(), target.Request{Cutoff: c.cutoff})
		if err != nil || got.Status != c.want || got.Cause == "" || got.Cost != 0 {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestACancelledRunIsNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cut := target.Func(func(context.Context, target.Request) (float64, error) { cancel(); return 1, nil })
	if _, err := cut.Run(ctx, target.Request{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
