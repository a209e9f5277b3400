package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// The test space has two numbers, a category, and a number that only its last category has.
var testSetup = Setup{Categories: []int{0, 0, 3, 0}, Default: []float64{0.5, 0.5, 0, math.NaN()}}

func randomX(rng *rand.Rand) []float64 {
	x := []float64{rng.Float64(), rng.Float64(), float64(rng.IntN(3)), rng.Float64()}
	if x[2] != 2 {
		x[3] = math.NaN()
	}
	return x
}

func truth(x []float64) float64 {
	loss := math.Sin(4*x[0]*x[1]) + 0.3*x[2]
	if !math.IsNaN(x[3]) {
		loss += x[3]
	}
	return loss
}

// fit makes 160 runs, eight to an instance, and refits as they arrive.
func fit(finish func(run *Run, rng *rand.Rand)) *Model {
	rng, m := rand.New(rand.NewPCG(1, 2)), New(testSetup)
	var runs []Run
	for i := range 160 {
		run := Run{X: randomX(rng), Instance: i / 8}
		finish(&run, rng)
		if runs = append(runs, run); i%8 == 7 {
			m = m.Refit(runs)
		}
	}
	return m
}

// agreement returns the correlation of the model with the truth at fresh points.
func agreement(m *Model) float64 {
	rng := rand.New(rand.NewPCG(3, 4))
	var got, want []float64
	for range 300 {
		x := randomX(rng)
		got, want = append(got, m.Mean().At(x)), append(want, truth(x))
	}
	return stat.Correlation(got, want, nil)
}

func TestInstancesOffsetsAndScalesAreRemoved(t *testing.T) {
	m := fit(func(run *Run, rng *rand.Rand) {
		run.Cost = 1e4*math.Cos(float64(run.Instance)) + math.Pow(10, float64(run.Instance%4))*(truth(run.X)+0.03*rng.NormFloat64())
	})
	if r := agreement(m); r < 0.99 {
		t.Errorf("correlation %.3f", r)
	}
	if ratio := math.Exp(m.Heft(3) - m.Heft(1)); ratio < 70 || ratio > 140 {
		t.Errorf("an instance of 100 times the scale weighs %.0f times as much", ratio)
	}
}

func TestLogarithmsAreTakenWhereTheyFitBetter(t *testing.T) {
	for _, logs := range []bool{false, true} {
		m := fit(func(run *Run, rng *rand.Rand) {
			if run.Cost = 1.3 + truth(run.X) + 0.1*rng.NormFloat64(); logs {
				run.Cost = math.Exp(2 * run.Cost)
			}
		})
		if m.logs != logs {
			t.Errorf("logs = %t, want %t", m.logs, logs)
		}
	}
}

func TestCappedRunsAreLowerBounds(t *testing.T) {
	capped := func(known bool) float64 {
		return agreement(fit(func(run *Run, rng *rand.Rand) {
			run.Cost = math.Exp(truth(run.X) + 0.1*rng.NormFloat64())
			if limit := math.Exp(2 * rng.Float64()); run.Cost > limit {
				run.Cost, run.Capped = limit, known
			}
		}))
	}
	if asBounds, asCosts := capped(true), capped(false); asBounds < 0.9 || 1-asBounds > (1-asCosts)/2 {
		t.Errorf("correlation %.3f with caps as bounds, %.3f with caps as costs", asBounds, asCosts)
	}
}

func TestHazardIgnoresInstancesOnWhichEverythingFails(t *testing.T) {
	m := fit(func(run *Run, _ *rand.Rand) {
		run.Cost, run.Failed = truth(run.X), run.X[0] > 0.7 || run.Instance%2 == 1
	})
	safe, unsafe := m.Hazard([]float64{0.3, 0.5, 0, math.NaN()}), m.Hazard([]float64{0.9, 0.5, 0, math.NaN()})
	if safe > 0.1 || unsafe < 0.7 {
		t.Errorf("hazard %.2f where runs succeed and %.2f where they fail", safe, unsafe)
	}
}

func TestWalkAgreesWithAtAndDrawsWithDoubt(t *testing.T) {
	m := fit(func(run *Run, rng *rand.Rand) { run.Cost = truth(run.X) + 0.3*rng.NormFloat64() })
	rng := rand.New(rand.NewPCG(5, 6))
	a, b := randomX(rng), randomX(rng)
	var gaps []float64
	for range 1000 {
		surface := m.Draw(rng, 1)
		walk, x := surface.Walk(a), randomX(rng)
		if got, want := walk.To(x), surface.At(x); math.Abs(got-want) > 1e-6 {
			t.Fatalf("a walk gives %g at %v, and At %g", got, x, want)
		}
		gaps = append(gaps, walk.To(a)-walk.To(b))
	}
	if ratio := stat.StdDev(gaps, nil) / m.Doubt(a, b); math.Abs(ratio-1) > 0.15 {
		t.Errorf("draws scatter %.2f times as much as Doubt says", ratio)
	}
}

func TestTriangleAgreesWithGonum(t *testing.T) {
	const n, count = 7, 300
	rng := rand.New(rand.NewPCG(7, 8))
	diagonal := slices.Repeat([]float64{2}, n)
	rows, variance, dense := make([][]float64, count), make([]float64, count), mat.NewSymDense(n, nil)
	for i := range rows {
		for range n {
			rows[i] = append(rows[i], rng.Float64())
		}
		variance[i] = 1 + rng.Float64()
		dense.SymRankOne(dense, 1/variance[i], mat.NewVecDense(n, rows[i]))
	}
	var sum, want mat.Dense
	sum.Add(dense, mat.NewDiagDense(n, diagonal))
	if err := want.Inverse(&sum); err != nil {
		t.Fatal(err)
	}
	gram := newTriangle(n)
	gram.addOuter(rows, variance)
	factor := gram.factorise(diagonal)
	for i, row := range factor.inverse() {
		solved := make([]float64, n)
		solved[i] = 1
		factor.solve(solved)
		factor.solveTransposed(solved)
		if !floats.EqualApprox(row, want.RawRowView(i)[:i+1], 1e-10) || !floats.EqualApprox(solved, want.RawRowView(i), 1e-10) {
			t.Errorf("row %d: inverse %v, solved %v, want %v", i, row, solved, want.RawRowView(i))
		}
	}
}

func TestTraitsAreFewStandardAndUncorrelated(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	var features [][]float64
	var sizes []float64
	for range 200 {
		size := rng.Float64()
		sizes = append(sizes, size)
		features = append(features, []float64{size, math.Exp(500 * size), 4, -size, rng.Float64(), rng.Float64(), rng.Float64()})
	}
	columns := make([][]float64, maxTraits)
	for _, traits := range Traits(features) {
		for k, v := range traits {
			columns[k] = append(columns[k], v)
		}
	}
	if r := stat.Correlation(columns[0], sizes, nil); math.Abs(r) < 0.97 {
		t.Errorf("the first trait's correlation with size is %.2f", r)
	}
	for k, column := range columns {
		overlap := stat.Correlation(column, columns[(k+1)%maxTraits], nil)
		if mean, spread := stat.PopMeanStdDev(column, nil); math.Abs(mean)+math.Abs(spread-1)+math.Abs(overlap) > 1e-6 {
			t.Errorf("trait %d: mean %g, spread %g, correlation with the next %g", k, mean, spread, overlap)
		}
	}
}
