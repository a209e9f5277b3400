//go:build unix

package command_test

import (
	"context"
	"fmt"
	"log"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/command"
)

func Example() {
	space, err := spaces.New(spaces.Integer("depth", 1, 9).Default("3"))
	if err != nil {
		log.Fatal(err)
	}
	product, err := command.New(command.Spec{Words: []string{"expr", "{depth}", "*", "{instance}"}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := product.Run(context.Background(), target.Request{Config: space.Default(), Instance: "14", Seed: 1})
	fmt.Println(result.Cost, err)
	// Output: 42 <nil>
}
