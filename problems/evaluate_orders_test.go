package problems

import (
	"math"
	"testing"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func mirrored(m [][]int64) [][]int64 {
	return matrix(len(m), len(m), func(i, j int) int64 { return m[max(i, j)][min(i, j)] })
}

func TestMakespanEvaluation(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rng := algebra.NewRand(2)
		for _, n := range []int{1, 2, 7, 8, 9, 33, 129} {
			for _, limit := range []int{100, 70_000, 1 << 33} {
				times := drawMatrix(n, 1+rng.IntN(21), func() int64 { return int64(rng.IntN(limit)) })
				agreesWithOracle(t, &algebra.Permutations{N: n}, NewMakespan(must(NewFlowshop(times))), func(x algebra.Permutation) float64 {
					done := make([]float64, n+1)
					for machine := range times[0] {
						for i, job := range x {
							done[i+1] = math.Max(done[i+1], done[i]) + float64(times[job][machine])
						}
					}
					return done[n]
				}, 0)
			}
		}
	})
}

func TestQAPEvaluation(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rng := algebra.NewRand(3)
		draws := []func() int64{
			func() int64 { return int64(rng.IntN(100)) },
			func() int64 { return int64(rng.IntN(1<<18) - 1<<17) },                 // two planes
			func() int64 { return []int64{-8193, -8192, 8191, 8192}[rng.IntN(4)] }, // the ends of a digit
			func() int64 { return -8192 },                                          // the largest sums
			func() int64 { return 0 },
		}
		for i, n := range []int{1, 2, 7, 8, 9, 15, 16, 17, 32, 33, 65, 100} {
			for kind, draw := range draws {
				a, b := drawMatrix(n, n, draw), drawMatrix(n, n, draw)
				switch (i + kind) % 3 {
				case 1:
					a = mirrored(a)
				case 2:
					b = mirrored(b)
				}
				agreesWithOracle(t, &algebra.Permutations{N: n}, must(NewQAP(a, b)), func(x algebra.Permutation) (total float64) {
					for i := range x {
						for j := range x {
							total += float64(a[i][j] * b[x[i]][x[j]])
						}
					}
					return total
				}, 0)
			}
		}
	})
}

func TestTSPEvaluation(t *testing.T) {
	check := func(t *testing.T, p *TSP, distance func(a, b uint16) float64) {
		agreesWithOracle(t, &algebra.Permutations{N: p.Size()}, p, func(x algebra.Permutation) (total float64) {
			for i, city := range x {
				if next := x[(i+1)%len(x)]; next != city {
					total += distance(city, next)
				}
			}
			return total
		}, 0)
	}
	kerneltest.EachPath(t, func(t *testing.T) {
		rng := algebra.NewRand(4)
		for _, n := range []int{1, 2, 3, 5, 8, 17, 64, 129} {
			distances := drawMatrix(n, n, func() int64 { return int64(rng.IntN(1 << 31)) })
			check(t, must(NewTSP(distances)), func(a, b uint16) float64 { return float64(distances[a][b]) })
		}
	})
	large := must(GenerateTSP(mostTabulated+1, 1))
	check(t, large, func(a, b uint16) float64 {
		return math.Round(math.Hypot(large.points[a][0]-large.points[b][0], large.points[a][1]-large.points[b][1]))
	})
}
