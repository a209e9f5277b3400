package compare_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Every instance has the same best cost, so the oracle can rank whole-number totals.
func TestRoundingBreaksNoTie(t *testing.T) {
	for _, c := range []struct{ best, base float64 }{{3, 3}, {8192 * 3, 8192 * 3}, {1e11, 1e11}, {0.003, 1000}} {
		for seed := range uint64(30) {
			rng := rand.New(rand.NewPCG(seed, 2))
			comparison := compare.Comparison{Plan: compare.Plan{Variants: []compare.Entrant{{Name: "a"}, {Name: "b"}, {Name: "c"}}}}
			totals, wins := make([][]float64, 9), make([]int, 3)
			for i := range totals {
				totals[i] = make([]float64, 3)
				comparison.Instances = append(comparison.Instances, compare.Instance{Name: fmt.Sprint(i)})
				for k := range 12 {
					run := compare.Record{Variant: comparison.Variants[k%3].Name, Instance: fmt.Sprint(i), Repeat: k / 3}
					if run.Cost = c.best; k >= 3 {
						excess := float64(rng.IntN(3))
						run.Cost, totals[i][k%3] = c.base+excess, totals[i][k%3]+excess
					}
					comparison.Runs = append(comparison.Runs, run)
				}
				for v, total := range totals[i] {
					if total == slices.Min(totals[i]) {
						wins[v]++
					}
				}
			}
			s := comparison.Summary()
			best := slices.IndexFunc(s.Variants, func(v compare.Standing) bool { return v.Best })
			_, friedman, _ := stats.Friedman(totals)
			for v, got := range s.Variants {
				p, _ := stats.Wilcoxon(stats.Map(totals, func(block []float64) float64 { return block[v] - block[best] }))
				if got.P != p || got.Wins != wins[v] || got.Rank != stats.AverageRanks(totals)[v] || s.Friedman.P != friedman {
					t.Fatalf("%+v, seed %d: got %+v and %v; want p %v, %d wins and %v", c, seed, got, s.Friedman, p, wins[v], friedman)
				}
			}
		}
	}
}
