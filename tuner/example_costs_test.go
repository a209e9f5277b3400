package tuner_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Deeper trees are larger, and beyond a depth of 3 no more accurate.
func ExampleTune_severalCosts() {
	space, err := spaces.New(spaces.Integer("depth", 1, 6))
	if err != nil {
		log.Fatal(err)
	}
	tree := target.CostsFunc(func(_ context.Context, r target.Request) (map[string]float64, error) {
		depth := r.Config.Float("depth")
		return map[string]float64{"accuracy": 90 - 10*math.Abs(depth-3), "size": math.Exp2(depth)}, nil
	})
	study, err := tuner.Tune(context.Background(), space, tree, tuner.Settings{
		Costs: journal.Costs{{Name: "accuracy", Maximize: true}, {Name: "size"}}, Deterministic: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range study.Front {
		fmt.Println(point.Config, point.Costs)
	}
	// Output:
	// depth=3 map[accuracy:90 size:8]
	// depth=2 map[accuracy:80 size:4]
	// depth=1 map[accuracy:70 size:2]
}
