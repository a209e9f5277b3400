package surrogate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/aeatune/aeatune/internal/stats"
)

func ExampleSurface_Decompose() {
	rng := rand.New(rand.NewPCG(1, 2))
	sample := make([][]float64, 4000)
	for i := range sample {
		sample[i] = []float64{rng.Float64(), rng.Float64(), rng.Float64()}
	}
	x := sample[:60]
	var y []float64
	for _, row := range x {
		y = append(y, 2*row[0]+row[1])
	}
	effects, _ := FitSurface(x, y, sample, Settings{}).Decompose()
	fmt.Printf("%.1f %.1f %.1f\n", effects[0].Share, effects[1].Share, effects[2].Share)
	// Output: 0.8 0.2 0.0
}

func uniform(rows, columns int, rng *rand.Rand) (x [][]float64) {
	for range rows {
		row := make([]float64, columns)
		for i := range row {
			row[i] = rng.Float64()
		}
		x = append(x, row)
	}
	return x
}

func valuesAt(x [][]float64, f func([]float64) float64) (y []float64) {
	for _, row := range x {
		y = append(y, f(row))
	}
	return y
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.4g, want %.4g ± %g", what, got, want, tolerance)
	}
}

// The oracle for the forest's terms is the forest itself, averaged by brute force.
func TestLeavesAverageLikeTheForest(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	x, categories := uniform(200, 3, rng), []int{0, 0, 4}
	for _, row := range x {
		row[1], row[2] = math.Floor(5*row[1])/5, math.Floor(4*row[2])
	}
	forest := Fit(x, valuesAt(x, func(r []float64) float64 { return r[0]*r[2] + r[1] }), Settings{Categories: categories, Trees: 5})
	g := newGrid(x, x, categories)
	var cells []cell
	for _, row := range x {
		cells = append(cells, g.cell(row))
	}
	e, columns := expansion{measure: make(measure, len(g))}, stats.Indices(len(g))
	g.measureAlong(columns, cells, e.measure)
	e.addForest(forest, g, columns, 1)
	got := e.partial(e.measure, 2, 1)
	for c, category := range g[2].values {
		for b, second := range g[1].values {
			var want float64
			for a, first := range g[0].values {
				mean, _ := forest.Predict([]float64{first, second, category})
				near(t, "value", e.at(cell{uint8(a), uint8(b), uint8(c)}), mean, 1e-9)
				want += e.measure[0][a] * mean
			}
			near(t, "partial dependence", got[c][b], want, 1e-9)
		}
	}
}

func TestACrowdDoesNotBiasTheShares(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	x := uniform(300, 3, rng)
	for _, row := range x[50:] {
		row[0], row[1] = 0.02*row[0], 0.05*row[1]
	}
	// The variances of u·v are 1/48 for each and 1/144 for the pair.
	surface := FitSurface(x, valuesAt(x, func(r []float64) float64 { return r[0] * r[1] }), uniform(4000, 3, rng), Settings{})
	effects, pairs := surface.Decompose()
	for column, want := range []float64{3.0 / 7, 3.0 / 7, 0} {
		near(t, fmt.Sprint("share of ", column), effects[column].Share, want, 0.02)
	}
	near(t, "share of the pair", pairs[0].Share, 1.0/7, 0.02)
	for i, value := range effects[0].Values {
		near(t, "partial dependence", effects[0].Means[i], value/2, 0.02)
	}
}

func TestACauseOfInactivityGetsTheCredit(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	sample := uniform(4000, 3, rng)
	for _, row := range sample {
		if row[0] = math.Round(row[0]); row[0] == 0 {
			row[1], row[2] = math.NaN(), math.NaN()
		}
	}
	// The switch has variance 1/4, and so has the step in half of the space.
	f := func(r []float64) float64 {
		if r[0] == 0 {
			return 0
		}
		return 1 + math.Copysign(math.Sqrt(0.5), r[1]-0.5)
	}
	effects, _ := FitSurface(sample[:200], valuesAt(sample[:200], f), sample, Settings{Categories: []int{2}}).Decompose()
	for column, want := range []float64{0.5, 0.5, 0} {
		near(t, fmt.Sprint("share of ", column), effects[column].Share, want, 0.04)
	}
}

func TestNoiseIsNotMistakenForAFit(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	x := uniform(100, 40, rng)
	surface := FitSurface(x, valuesAt(x, func([]float64) float64 { return rng.NormFloat64() }), x, Settings{})
	if explained, rows := surface.OutOfBag(); explained > 0.15 || rows != 25 {
		t.Errorf("explains %g of pure noise at %d rows", explained, rows)
	}
}

func TestACoveredSpaceIsTakenAsItIs(t *testing.T) {
	x := [][]float64{{0, 0}, {0, 1}, {1, 0}, {1, 1}}
	surface := FitSurface(x, []float64{0, 1, 1, 0}, x, Settings{Categories: []int{2, 2}})
	effects, pairs := surface.Decompose()
	explained, _ := surface.OutOfBag()
	near(t, "explained", explained, 1, 1e-9)
	near(t, "share alone", effects[0].Share+effects[1].Share, 0, 1e-9)
	near(t, "share together", pairs[0].Share, 1, 1e-9)
}

func TestDegenerateRows(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	sample := uniform(500, 3, rng)
	for _, row := range sample {
		row[1], row[2] = math.NaN(), math.Floor(300*row[2]) // never active; more categories than levels
	}
	for _, rows := range []int{1, 2, 5, 100} {
		for _, slope := range []float64{0, 1} {
			x := sample[:rows]
			surface := FitSurface(x, valuesAt(x, func(r []float64) float64 { return 7 + slope*r[0] }), sample, Settings{Categories: []int{0, 0, 300}})
			effects, _ := surface.Decompose()
			near(t, "prediction", surface.Predict(x[0]), 7+slope*x[0][0], 0.5*slope)
			near(t, "sum of shares", effects[0].Share+effects[1].Share+effects[2].Share, 0.5, 0.5+1e-9)
		}
	}
}

func TestScatteredSkipsTwinsAndLeavesTheCrowdForLast(t *testing.T) {
	x := [][]float64{{0}, {0.01}, {0}, {1}, {0.02}, {0.5}}
	if got := Scattered(x, nil, 9); !slices.Equal(got, []int{0, 3, 5, 4, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestDoubtSeesWhatOutOfBagCannot(t *testing.T) {
	sample := uniform(1000, 2, rand.New(rand.NewPCG(6, 1)))
	wave := func(r []float64) float64 { return math.Sin(12*r[0]) + r[1] }
	for _, reach := range []float64{0.5, 1} {
		x := slices.DeleteFunc(slices.Clone(sample[:200]), func(r []float64) bool { return r[0] > reach })
		surface := FitSurface(x, valuesAt(x, wave), sample, Settings{})
		if explained, _ := surface.OutOfBag(); explained < 0.95 || (surface.Doubt() > 0.05) != (reach < 1) {
			t.Errorf("rows up to %g: explains %g, with doubt %g", reach, explained, surface.Doubt())
		}
	}
}

func TestTheForestTakesOverAtACliff(t *testing.T) {
	sample := uniform(2000, 4, rand.New(rand.NewPCG(7, 1)))
	// Each side of the box has variance 1/64 alone, and the box has 7/64.
	box := func(r []float64) float64 { return math.Round(r[0]) * math.Round(r[1]) * math.Round(r[2]) }
	surface := FitSurface(sample[:1000], valuesAt(sample[:1000], box), sample, Settings{})
	effects, _ := surface.Decompose()
	explained, _ := surface.OutOfBag()
	near(t, "explained", explained, 1, 0.1)
	if n := len(surface.model.terms); n <= processPoints+4 {
		t.Errorf("%d terms leave none for the forest", n)
	}
	for column, want := range []float64{1.0 / 7, 1.0 / 7, 1.0 / 7, 0} {
		near(t, fmt.Sprint("share of ", column), effects[column].Share, want, 0.03)
	}
}

func TestAJumpAtABoundLeavesTheRestAlone(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 1))
	x := uniform(300, 2, rng)
	for _, row := range x[:12] {
		row[0] = 0
	}
	y := valuesAt(x, func(r []float64) float64 { return r[0] + r[1] + 20*apart(r[0], 0) + 0.1*rng.NormFloat64() })
	effects, _ := FitSurface(x, y, uniform(2000, 2, rng), Settings{}).Decompose()
	near(t, "share", effects[0].Share, 0.5, 0.05)
	for i, value := range effects[0].Values {
		near(t, "effect", effects[0].Means[i], value+0.5+20*apart(value, 0), 0.15)
	}
}
