package explain_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/explain"
)

// A function of uniform numbers in [0, 1] has variances known in closed form.
type function struct {
	name        string
	f           func(x []float64) float64
	alone       []float64 // of each number; 0 for the last, which is idle
	pair, total float64   // pair is that of the first two
}

var functions = []function{
	{
		// Var (x − c)² = 1/180 + (1 − 2c)²/12
		"additive", func(x []float64) float64 {
			return 8*(x[0]-0.3)*(x[0]-0.3) + 2*x[1] + math.Cos(2*math.Pi*x[2])/2 + x[3]/2
		},
		[]float64{64 * (1.0/180 + 0.16/12), 4.0 / 12, 1.0 / 8, 1.0 / 48, 0}, 0, 64*(1.0/180+0.16/12) + 4.0/12 + 1.0/8 + 1.0/48,
	},
	{
		"product", func(x []float64) float64 { return 4*x[0]*(x[1]-0.3) + x[2] },
		[]float64{0.64 / 12, 4.0 / 12, 1.0 / 12, 0}, 16.0 / 144, 5.64/12 + 16.0/144,
	},
	{
		// Ishigami and Homma's, with a = 7 and b = 0.1, and its second and third numbers exchanged.
		"Ishigami", func(x []float64) float64 {
			angle := func(i int) float64 { return math.Pi * (2*x[i] - 1) }
			return math.Sin(angle(0))*(1+0.1*math.Pow(angle(1), 4)) + 7*math.Pow(math.Sin(angle(2)), 2)
		},
		[]float64{4.3459, 0, 6.125, 0}, 3.3737, 13.8446,
	},
	{
		// Each factor has variance 1/(3(1 + a)²).
		"Sobol", func(x []float64) float64 {
			product := 1.0
			for i, a := range []float64{0, 1, 4, 9} {
				product *= (math.Abs(4*x[i]-2) + a) / (1 + a)
			}
			return product
		},
		[]float64{1.0 / 3, 1.0 / 12, 1.0 / 75, 1.0 / 300, 0}, 1.0 / 36, 4.0/3*13/12*76/75*301/300 - 1,
	},
}

// misses tunes the function for 1,000 runs, and returns the largest error of a
// share and the share of the idle parameter. With noise, given in standard
// deviations of the function, come 20 instances that differ far more than settings do.
func (f function) misses(tb testing.TB, loudness float64, seed uint64) (worst, idle float64) {
	noisy := loudness > 0
	settings, deviation := tuner.Settings{Runs: 1000, Seed: seed, Deterministic: !noisy}, math.Sqrt(f.total)
	if noisy {
		settings.Instances = numbered(20)
	}
	e := explained(tb, unitSpace(tb, len(f.alone)), settings, func(r target.Request) float64 {
		x := make([]float64, len(f.alone))
		for i := range x {
			x[i] = r.Config.Float(fmt.Sprint("x", i))
		}
		if noisy {
			return f.f(x) + deviation*(loudness*noise(r)+float64(number(r.Instance)*7%20))
		}
		return f.f(x)
	})
	for i, variance := range f.alone {
		p := parameter(e, fmt.Sprint("x", i))
		worst, idle = max(worst, math.Abs(p.Importance-variance/f.total)), p.Importance+p.InPairs
	}
	var together float64
	for _, pair := range e.Pairs {
		if pair.Names == [2]string{"x0", "x1"} || pair.Names == [2]string{"x1", "x0"} {
			together = pair.Importance
		}
	}
	return max(worst, math.Abs(together-f.pair/f.total)), idle
}

func TestImportanceMatchesTheClosedForm(t *testing.T) {
	for i, loudness := range []float64{0.1, 0.1, 0, 0} {
		t.Run(functions[i].name, func(t *testing.T) {
			t.Parallel()
			if worst, idle := functions[i].misses(t, loudness, 1); !(worst < 0.05 && idle < 0.02) {
				t.Errorf("a share is off by %.3f, and the idle parameter has %.3f", worst, idle)
			}
		})
	}
}

// BenchmarkImportance reports the errors over one seed for each iteration.
func BenchmarkImportance(b *testing.B) {
	for _, f := range functions {
		for _, loudness := range []float64{0, 0.1, 0.2} {
			b.Run(fmt.Sprintf("%s/noise=%g", f.name, loudness), func(b *testing.B) {
				var sum, worst, idle float64
				for seed := uint64(1); b.Loop(); seed++ {
					miss, share := f.misses(b, loudness, seed)
					sum, worst, idle = sum+miss, max(worst, miss), max(idle, share)
				}
				b.ReportMetric(sum/float64(b.N), "mean-error")
				b.ReportMetric(worst, "worst-error")
				b.ReportMetric(idle, "worst-idle")
			})
		}
	}
}

func newSpace(tb testing.TB, parts ...spaces.Part) *spaces.Space {
	tb.Helper()
	space, err := spaces.New(parts...)
	if err != nil {
		tb.Fatal(err)
	}
	return space
}

func unitSpace(tb testing.TB, n int) *spaces.Space {
	var parts []spaces.Part
	for i := range n {
		parts = append(parts, spaces.Real(fmt.Sprint("x", i), 0, 1))
	}
	return newSpace(tb, parts...)
}

func numbered(n int) (names []string) {
	for i := range n {
		names = append(names, strconv.Itoa(i))
	}
	return names
}

func number(instance string) int {
	n, _ := strconv.Atoi(instance)
	return n
}

// noise is standard normal, and not shared by settings that share a seed.
func noise(r target.Request) float64 {
	return rand.New(rand.NewPCG(uint64(r.Seed), uint64(r.ConfigID))).NormFloat64()
}

func tuned(tb testing.TB, space *spaces.Space, settings tuner.Settings, cost func(target.Request) float64) *tuner.Study {
	tb.Helper()
	run := func(_ context.Context, r target.Request) (float64, error) { return cost(r), nil }
	study, err := tuner.Tune(tb.Context(), space, target.Func(run), settings)
	if err != nil {
		tb.Fatal(err)
	}
	return study
}

func explained(tb testing.TB, space *spaces.Space, settings tuner.Settings, cost func(target.Request) float64) *explain.Explanation {
	tb.Helper()
	return explanationOf(tb, tuned(tb, space, settings, cost))
}

func parameter(e *explain.Explanation, name string) explain.Parameter {
	return e.Parameters[slices.IndexFunc(e.Parameters, func(p explain.Parameter) bool { return p.Name == name })]
}

// explanationOf also checks that no NaN or infinity has got into the explanation.
func explanationOf(tb testing.TB, study *tuner.Study) *explain.Explanation {
	tb.Helper()
	e, err := explain.Study(study)
	if err != nil {
		tb.Fatal(err)
	}
	if _, err := json.Marshal(e); err != nil {
		tb.Fatal(err)
	}
	return e
}
