package problems

import (
	"math"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/kernel/kerneltest"
)

func drawMatrix(rows, columns int, draw func() int64) [][]int64 {
	matrix := make([][]int64, rows)
	for i := range matrix {
		for range columns {
			matrix[i] = append(matrix[i], draw())
		}
	}
	return matrix
}

// agreesWithOracle evaluates populations alone and beside neighbours at all
// distances, and holds each cost to Cost exactly and to the oracle closely.
func agreesWithOracle[E any](t *testing.T, g algebra.Group[E], p Problem[E], oracle func(E) float64, tolerance float64) {
	t.Helper()
	agreesWhenConverged(t, g, p)
	rng := algebra.NewRand(1)
	const count = 37
	near, step, x, a := g.New(count), g.New(count), g.New(count), make([]float64, count)
	for i := range a {
		a[i] = math.Pow(float64(i)/count, 8)
	}
	g.Random(near, rng)
	g.Random(step, rng)
	g.Scale(step, a, rng)
	g.Add(x, near, step)

	evaluate, nearCosts, costs := NewEvaluator(p), make([]float64, count), make([]float64, count)
	evaluate(nearCosts, near, nil, nil)
	evaluate(costs, x, near, nearCosts)
	costs = append(costs, nearCosts...)
	for i, solution := range slices.Concat(x, near) {
		if want := oracle(solution); costs[i] != p.Cost(solution) || math.Abs(costs[i]-want) > tolerance {
			t.Fatalf("%v costs %v in a population and %v alone, want %v", solution, costs[i], p.Cost(solution), want)
		}
	}
	if allocations := testing.AllocsPerRun(1, func() { evaluate(costs[:count], x, near, nearCosts) }); allocations != 0 {
		t.Errorf("an evaluation allocates %v times", allocations)
	}
}

// agreesWhenConverged evaluates populations of several sizes around one solution.
func agreesWhenConverged[E any](t *testing.T, g algebra.Group[E], p Problem[E]) {
	t.Helper()
	if sized, ok := p.(Instance); ok && sized.Size() > 130 {
		return
	}
	rng := algebra.NewRand(2)
	const most = 140
	centre, step, x, costs := g.New(1), g.New(most), g.New(most), make([]float64, most)
	g.Random(centre, rng)
	g.Random(step, rng)
	g.Scale(step, slices.Repeat([]float64{0.01}, most), rng)
	g.Add(x, slices.Repeat(centre, most), step)
	want := make([]float64, most)
	for i := range x {
		want[i] = p.Cost(x[i])
	}
	evaluate := NewEvaluator(p)
	for _, count := range []int{most, 100, 81, 80, 64, 33, 20, 7} {
		clear(costs)
		if evaluate(costs[:count], x[most-count:], nil, nil); !slices.Equal(costs[:count], want[most-count:]) {
			t.Fatalf("%d close solutions cost %v, want %v", count, costs[:count], want[most-count:])
		}
	}
}

func checkFlowshop(t *testing.T, times [][]int64) {
	t.Helper()
	shop, err := NewFlowshop(times)
	if err != nil {
		t.Fatal(err)
	}
	agreesWithOracle(t, &algebra.Permutations{N: len(times)}, shop, func(x algebra.Permutation) (total float64) {
		done := make([]float64, len(x)+1)
		for machine := range times[0] {
			for i, job := range x {
				done[i+1] = math.Max(done[i+1], done[i]) + float64(times[job][machine])
			}
		}
		for _, time := range done {
			total += time
		}
		return total
	}, 0)
}

func TestFlowshopEvaluation(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rng := algebra.NewRand(2)
		for _, n := range kerneltest.Sizes {
			longest := []int{100, 70_000, 1 << 33}
			if n > 200 {
				longest = longest[n%3:][:1]
			}
			for _, limit := range longest {
				checkFlowshop(t, drawMatrix(n, 1+rng.IntN(21), func() int64 { return int64(rng.IntN(limit)) }))
			}
		}
		// Times on either side of what a byte holds, and jobs of what its kernel takes.
		for _, n := range []int{80, 96, 97} {
			for _, least := range []int{254, 255} {
				checkFlowshop(t, drawMatrix(n, 3, func() int64 { return int64(least + rng.IntN(2)) }))
			}
		}
		// Makespans on either side of what 15, 16, 31 and 32 bits hold.
		for _, edge := range []int64{1 << 15, 1 << 16, 1 << 31, 1 << 32} {
			for _, time := range []int64{edge/200 - 1, edge/199 + 1} {
				checkFlowshop(t, drawMatrix(190, 10, func() int64 { return time }))
			}
		}
	})
}

func TestOrderingEvaluation(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rng := algebra.NewRand(3)
		draws := []func() int64{
			func() int64 { return int64(rng.IntN(100)) },
			func() int64 { return int64(rng.IntN(1<<35) - 1<<34) },
			func() int64 { return int64(rng.IntN(1 << (1 + rng.IntN(17)))) },        // a few need a second plane
			func() int64 { return []int64{0, 127, 128, 32767, 32768}[rng.IntN(5)] }, // the ends of a digit
			func() int64 { return 0 },
		}
		for _, n := range kerneltest.Sizes {
			for kind, draw := range draws {
				if n > 130 && kind != n%4 {
					continue
				}
				matrix := drawMatrix(n, n, draw)
				ordering, err := NewOrdering(matrix)
				if err != nil {
					t.Fatal(err)
				}
				agreesWithOracle(t, &algebra.Permutations{N: n}, ordering, func(x algebra.Permutation) (cost float64) {
					for j := range x {
						for i := range j {
							cost -= float64(matrix[x[i]][x[j]])
						}
					}
					return cost
				}, 0)
			}
		}
	})
}

func drawSubfunctions(n, count, widest int, rng *algebra.Rand, draw func() float64) []Subfunction {
	all := make([]Subfunction, count)
	for i := range all {
		for range 1 + rng.IntN(widest) {
			all[i].Bits = append(all[i].Bits, rng.IntN(n))
		}
		for range 1 << len(all[i].Bits) {
			all[i].Values = append(all[i].Values, draw())
		}
	}
	return all
}

func TestLandscapeEvaluation(t *testing.T) {
	kerneltest.EachPath(t, func(t *testing.T) {
		rng := algebra.NewRand(4)
		for _, n := range kerneltest.Sizes {
			for _, kind := range []struct {
				size float64
				draw func() float64
			}{
				{1, func() float64 { return float64(rng.IntN(10_000)) / 10_000 }},
				{1, func() float64 { return float64(rng.IntN(2)) * 0.255 }},
				{1, func() float64 { return 0 }},
				{1, rng.Float64},
				{1e30, func() float64 { return (rng.Float64() - 0.5) * 1e30 }},
				{1e-30, func() float64 { return -rng.Float64() * 1e-30 }},
			} {
				all := drawSubfunctions(n, 1+rng.IntN(2*n), 1+rng.IntN(9), rng, kind.draw)
				landscape, err := NewLandscape(n, all)
				if err != nil {
					t.Fatal(err)
				}
				agreesWithOracle(t, &algebra.BitStrings{N: n}, landscape, func(x algebra.BitString) (cost float64) {
					for _, s := range all {
						row := 0
						for j, bit := range s.Bits {
							row += x.Bit(bit) << (len(s.Bits) - 1 - j)
						}
						cost -= s.Values[row]
					}
					return cost
				}, 1e-12*kind.size*float64(len(all)))
			}
		}
	})
}

// tardy embeds a flowshop, but has a cost of its own.
type tardy struct{ *Flowshop }

func (p tardy) Cost(x algebra.Permutation) float64 { return p.Flowshop.Cost(x) + 1000 }

func TestEvaluatorUsesAnOverriddenCost(t *testing.T) {
	shop, err := NewFlowshop([][]int64{{1, 2}, {3, 4}})
	if err != nil {
		t.Fatal(err)
	}
	costs := make([]float64, 1)
	NewEvaluator(tardy{shop})(costs, []algebra.Permutation{{0, 1}}, nil, nil)
	if costs[0] != 1011 {
		t.Errorf("cost %v, want 1011", costs[0])
	}
}
