package builtin_test

import (
	"context"
	"fmt"
	"log"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/builtin"
)

// The cost of a run is its percentage deviation from the best known flowtime.
func Example() {
	spec := builtin.Spec{Algorithm: "ade", Problem: "pfsp"}
	ade, err := builtin.New(spec)
	if err != nil {
		log.Fatal(err)
	}
	result, err := ade.Run(context.Background(), target.Request{Config: spec.Paper(), Instance: "ta001", Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("tuning starts from", spec.Space().Default())
	fmt.Println(spec.Paper(), "is within 2%:", result.Cost < 2)
	// Output:
	// tuning starts from N=60,F=0.5,CR=0.5
	// N=100,F=0.13,CR=0.65 is within 2%: true
}
