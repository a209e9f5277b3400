package aea_test

import (
	"context"
	"fmt"
	"log"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/problems"
)

// queue is a problem of our own: serve customers in the order that makes them
// wait least in total. It holds the time that each takes.
type queue []float64

func (q queue) Size() int { return len(q) }

func (q queue) Cost(order algebra.Permutation) float64 {
	var now, waited float64
	for _, customer := range order {
		waited += now
		now += q[customer]
	}
	return waited
}

// ADE solves any problem that has a size and a cost.
func ExampleADE() {
	customers := queue{9, 2, 7, 1, 8, 4, 6}
	group := &algebra.Permutations{N: customers.Size()}
	result, err := aea.ADE(context.Background(), group, customers, aea.DE{F: 0.3, CR: 0.5}, aea.Settings{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Best, result.Cost, result.Evaluations)
	// Output: [3 1 5 6 2 4 0] 72 4900
}

// The enhanced form needs no parameters, and stops when restarts no longer help.
func ExampleEnhanced() {
	shop, err := problems.Taillard(1)
	if err != nil {
		log.Fatal(err)
	}
	settings := aea.Settings{Population: 20, Evaluations: 1e9, Enhancements: aea.Enhanced()}
	result, err := aea.ADE(context.Background(), &algebra.Permutations{N: shop.Size()}, shop, aea.DE{}, settings)
	if err != nil {
		log.Fatal(err)
	}
	best, _ := problems.BestKnown(shop, "")
	fmt.Println("stop:", result.Stop)
	fmt.Println("within 1% of the optimum:", result.Cost < 1.01*best)
	// Output:
	// stop: stagnation
	// within 1% of the optimum: true
}
