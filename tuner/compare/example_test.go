package compare_test

import (
	"context"
	"fmt"
	"log"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/compare"
)

func Example() {
	space, err := spaces.New(spaces.Real("step", 0, 1))
	if err != nil {
		log.Fatal(err)
	}
	cost := target.Func(func(_ context.Context, run target.Request) (float64, error) {
		return 10 + run.Config.Float("step"), nil
	})
	var variants []compare.Variant
	for _, step := range []string{"0.5", "0"} {
		config, err := space.Parse(map[string]string{"step": step})
		if err != nil {
			log.Fatal(err)
		}
		variants = append(variants, compare.Variant{Name: "step " + step, Target: cost, Config: config})
	}
	settings := compare.Settings{Repeats: 3}
	for _, name := range []string{"a", "b", "c", "d", "e", "f"} {
		settings.Instances = append(settings.Instances, compare.Instance{Name: name})
	}

	comparison, err := compare.Run(context.Background(), variants, settings)
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range comparison.Summary().Variants {
		fmt.Printf("%s: ARPD %.1f, %d wins, p %.3f\n", v.Name, v.ARPD, v.Wins, v.P)
	}
	// Output:
	// step 0.5: ARPD 5.0, 0 wins, p 0.031
	// step 0: ARPD 0.0, 6 wins, p 1.000
}
