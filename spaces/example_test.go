package spaces_test

import (
	"fmt"
	"log"

	"github.com/aeatune/aeatune/spaces"
)

func Example() {
	space, err := spaces.New(
		spaces.Choice("solver", "sgd", "lbfgs"),
		spaces.Real("rate", 1e-4, 1).Log().When(`solver == "sgd"`),
		spaces.Integer("layers", 1, 8).Default("2"),
		spaces.Forbid(`solver == "lbfgs" && layers > 4`),
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Default())

	config, _ := space.Parse(map[string]string{"solver": "lbfgs"})
	fmt.Println(config, config.Active("rate"))

	_, err = space.Parse(map[string]string{"solver": "lbfgs", "layers": "5"})
	fmt.Println(err)
	// Output:
	// solver=sgd,rate=0.01,layers=2
	// solver=lbfgs,layers=2 false
	// the configuration is forbidden by `solver == "lbfgs" && layers > 4`
}

func ExampleSpace_Enumerate() {
	space, err := spaces.New(
		spaces.Choice("restarts", "off", "on"),
		spaces.Ordinal("pace", "slow", "steady", "fast").When(`restarts == "on"`),
		spaces.Forbid(`pace > "steady"`),
	)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(space.Enumerate(100))
	// Output: [restarts=off restarts=on,pace=slow restarts=on,pace=steady] true
}
