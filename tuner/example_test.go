package tuner_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

func ExampleTune() {
	space, err := spaces.New(spaces.Real("F", 0, 1), spaces.Choice("N", "20", "60", "100"))
	if err != nil {
		log.Fatal(err)
	}
	cost := func(_ context.Context, run target.Request) (float64, error) {
		size := float64(len(run.Instance))
		return size + math.Pow(run.Config.Float("F")-0.2, 2) + 10/run.Config.Float("N"), nil
	}
	study, err := tuner.Tune(context.Background(), space, target.Func(cost),
		tuner.Settings{Instances: []string{"small", "medium", "the largest"}, Runs: 150, Workers: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("N=%s, F=%.1f\n", study.Best.Text("N"), study.Best.Float("F"))
	// Output: N=100, F=0.2
}

func ExampleTuner() {
	space, err := spaces.New(spaces.Integer("threads", 1, 16))
	if err != nil {
		log.Fatal(err)
	}
	t, err := tuner.New(space, tuner.Settings{Deterministic: true})
	if err != nil {
		log.Fatal(err)
	}
	defer t.Close()
	for {
		trial, err := t.Ask()
		if errors.Is(err, tuner.ErrDone) {
			break
		} else if err != nil {
			log.Print(err)
			return
		}
		threads := trial.Config.Float("threads")
		if err := t.Tell(trial, target.Result{Cost: 25/threads + threads}); err != nil {
			log.Print(err)
			return
		}
	}
	study := t.Study()
	fmt.Println(study.Best, "after", len(study.Runs), "runs:", study.Stop)
	// Output: threads=5 after 16 runs: space covered
}
