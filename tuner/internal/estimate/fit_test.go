package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/internal/history"
)

// The test space has two numbers, a category, and a number that only its last category has.
func testSpace() *spaces.Space {
	space, _ := spaces.New(spaces.Real("a", 0, 1), spaces.Real("b", 0, 1), spaces.Choice("c", "x", "y", "z"), spaces.Real("d", 0, 1).When(`c == "z"`))
	return space
}

type Run struct {
	X              []float64
	Instance       int
	Cost           float64
	Capped, Failed bool
}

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
func fit(finish func(run *Run, rng *rand.Rand)) *Fit {
	rng, h := rand.New(rand.NewPCG(1, 2)), history.New(history.Setup{Space: testSpace(), Instances: 20})
	for i := range 160 {
		run := Run{X: randomX(rng), Instance: i / 8}
		finish(&run, rng)
		config, _ := h.Space.Decode(run.X)
		h.Issue(history.Trial{Config: config, Instance: run.Instance})
		result := target.Result{Cost: run.Cost}
		if run.Capped {
			result.Status = target.Capped
		} else if run.Failed {
			result.Status = target.Crashed
		}
		h.Observe(i, result)
	}
	return New(h, 0).Fresh().Fit
}

// agreement returns the correlation of the model with the truth at fresh points.
func agreement(m *Fit) float64 {
	rng := rand.New(rand.NewPCG(3, 4))
	var got, want []float64
	for range 300 {
		x := randomX(rng)
		got, want = append(got, m.Mean(x, false)), append(want, truth(x))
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
	if ratio := math.Exp(m.logWeight[3] - m.logWeight[1]); ratio < 70 || ratio > 140 {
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
	probed := map[int]bool{} // by the default
	m := fit(func(run *Run, _ *rand.Rand) {
		if run.Instance%2 == 1 && !probed[run.Instance] {
			run.X, probed[run.Instance] = testSpace().Encode(testSpace().Default()), true
		}
		run.Cost, run.Failed = truth(run.X), run.X[0] > 0.7 || run.Instance%2 == 1
	})
	safe, unsafe := m.Hazard([]float64{0.3, 0.5, 0, math.NaN()}), m.Hazard([]float64{0.9, 0.5, 0, math.NaN()})
	if safe > 0.1 || unsafe < 0.7 {
		t.Errorf("hazard %.2f where runs succeed and %.2f where they fail", safe, unsafe)
	}
}

func TestWalkAgreesWithAtAndDrawsWithStdDev(t *testing.T) {
	m := fit(func(run *Run, rng *rand.Rand) { run.Cost = truth(run.X) + 0.3*rng.NormFloat64() })
	rng := rand.New(rand.NewPCG(5, 6))
	a, b := randomX(rng), randomX(rng)
	var gaps []float64
	for range 1000 {
		surface := m.Smooth.Draw(rng, 1)
		walk, x := surface.Walk(a), randomX(rng)
		if got, want := walk.To(x), surface.At(x); math.Abs(got-want) > 1e-6 {
			t.Fatalf("a walk gives %g at %v, and At %g", got, x, want)
		}
		gaps = append(gaps, walk.To(a)-walk.To(b))
	}
	if ratio := stat.StdDev(gaps, nil) / m.StdDev(a, b); math.Abs(ratio-1) > 0.15 {
		t.Errorf("draws scatter %.2f times as much as StdDev says", ratio)
	}
}
