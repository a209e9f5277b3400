package tuner_test

import (
	"errors"
	"fmt"

	"github.com/aeatune/aeatune/spaces/pcs"
	"github.com/aeatune/aeatune/tuner"
)

func ExampleInputError() {
	_, err := pcs.Parse("space.pcs", "x real [0, 1] [0.5]\nx real [0, 9] [5]")
	var bad *tuner.InputError
	if errors.As(err, &bad) {
		fmt.Println("mend line", bad.Line, "of", bad.File)
	}
	// Output: mend line 2 of space.pcs
}
