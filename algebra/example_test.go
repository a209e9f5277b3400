package algebra_test

import (
	"fmt"

	"github.com/aeatune/aeatune/algebra"
)

// The point half-way from y to x is y ⊕ 0.5 ⊙ (x ⊖ y).
func Example() {
	g, rng := &algebra.Permutations{N: 5}, algebra.NewRand(1)
	x := []algebra.Permutation{{0, 1, 4, 2, 3}}
	y := []algebra.Permutation{{3, 0, 4, 2, 1}}
	step, halfway := g.New(1), g.New(1)

	g.Subtract(step, x, y)
	fmt.Println("x ⊖ y =", step[0], "of weight", step[0].Weight())
	g.Scale(step, []float64{0.5}, rng)
	g.Add(halfway, y, step)

	g.Subtract(step, x, halfway)
	fmt.Println("swaps left:", step[0].Weight())
	// Output:
	// x ⊖ y = [1 4 2 3 0] of weight 6
	// swaps left: 3
}
