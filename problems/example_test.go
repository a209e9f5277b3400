package problems_test

import (
	"fmt"
	"log"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

func Example() {
	shop, err := problems.Taillard(1)
	if err != nil {
		log.Fatal(err)
	}
	x, free := algebra.Identity(shop.Size()), func(float64) bool { return true }
	fmt.Println("as listed:", shop.Objective(x))
	shop.Construct(x, algebra.NewRand(1), free)
	fmt.Println("Liu-Reeves:", shop.Objective(x))
	fmt.Println("local search:", shop.NewLocalSearch()(x, shop.Cost(x), free))
	fmt.Println(problems.BestKnown(shop, ""))
	// Output:
	// as listed: 18286
	// Liu-Reeves: 14281
	// local search: 14117
	// 14033 true
}
