package stats_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/stats"
)

func TestScreeningFindsWeakColumnsBehindAStrongOne(t *testing.T) {
	const seeds = 20
	found, categories := 0, make([]int, 300)
	categories[70] = 3
	for seed := range uint64(seeds) {
		rng := rand.New(rand.NewPCG(seed, 3))
		x := stats.Map(stats.Indices(400), func(int) []float64 {
			row := stats.Map(categories, func(int) float64 { return rng.Float64() })
			row[70] = float64(rng.IntN(3))
			return row
		})
		// The second effect is a bowl, with no linear part.
		y := stats.Map(x, func(row []float64) float64 { return 10*row[250] + 8*stats.Square(row[9]-0.5) + row[70]/2 })
		if slices.Equal(stats.Screen(x, y, categories, 3), []int{250, 9, 70}) {
			found++
		}
	}
	if found < seeds*8/10 {
		t.Errorf("found in %d of %d samples", found, seeds)
	}
}
