package explain_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/explain"
)

func ExampleStudy() {
	space, err := spaces.New(spaces.Choice("colour", "red", "green"), spaces.Real("rate", 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	cost := func(_ context.Context, r target.Request) (float64, error) {
		return math.Pow(r.Config.Float("rate")-0.2, 2), nil
	}
	study, err := tuner.Tune(context.Background(), space, target.Func(cost), tuner.Settings{Runs: 150, Deterministic: true})
	if err != nil {
		log.Fatal(err)
	}
	explanation, err := explain.Study(study)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range explanation.Parameters {
		fmt.Printf("%s: importance %.1f, any value will do: %t\n", p.Name, p.Importance, p.Leeway.Any)
	}
	// Output:
	// rate: importance 1.0, any value will do: false
	// colour: importance 0.0, any value will do: true
}
