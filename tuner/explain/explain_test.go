package explain_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

// sampled returns a finished study of random settings, which no change to the
// search can alter. Its winner is given.
func sampled(t *testing.T, header journal.Header, runs int, winner map[string]string, result func(target.Request) target.Result) *tuner.Study {
	t.Helper()
	best, err := header.Space.Parse(winner)
	if err != nil {
		t.Fatal(err)
	}
	study := &tuner.Study{Journal: journal.Journal{Header: header, Stop: journal.RunsSpent, Best: best}}
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range runs {
		run := journal.Run{Index: i, Seed: int64(i + 1)}
		if run.Config, err = header.Space.Sample(rng); err != nil {
			t.Fatal(err)
		}
		if n := len(header.Instances); n > 0 {
			run.Instance = header.Instances[i%n]
		}
		run.Result = result(target.Request{Config: run.Config, Instance: run.Instance, Seed: run.Seed}).Checked()
		study.Runs = append(study.Runs, run)
	}
	return study
}

func costing(cost func(r target.Request, x0, x1 float64) float64) func(target.Request) target.Result {
	return func(r target.Request) target.Result {
		return target.Result{Cost: cost(r, r.Config.Float("x0"), r.Config.Float("x1"))}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.4g, want %.4g ± %g", what, got, want, tolerance)
	}
}

func advises(e *explain.Explanation, text string) bool {
	return slices.ContainsFunc(e.Advice, func(advice string) bool { return strings.Contains(advice, text) })
}

func TestSharesDoNotDependOnHowCostsAreExpressed(t *testing.T) {
	space, instances := unitSpace(t, 3), numbered(5)
	for name, c := range map[string]struct {
		header journal.Header
		cost   func(f float64, instance int) float64
		log    bool
	}{
		"huge":                    {cost: func(f float64, _ int) float64 { return (f - 1.5) * 1e308 }},
		"tiny":                    {cost: func(f float64, _ int) float64 { return f * 1e-300 }},
		"far from 0":              {cost: func(f float64, _ int) float64 { return 1e9 + f }},
		"maximised":               {header: journal.Header{Maximize: true}, cost: func(f float64, _ int) float64 { return -f }},
		"instances add":           {header: journal.Header{Instances: instances}, cost: func(f float64, i int) float64 { return f + 1000*float64(i) }},
		"instances multiply":      {header: journal.Header{Instances: instances}, cost: func(f float64, i int) float64 { return (1 + f) * float64(1+2*i) }},
		"many orders of size":     {cost: func(f float64, _ int) float64 { return math.Exp(6 * f) }, log: true},
		"times, however narrowly": {header: journal.Header{Runtime: true}, cost: func(f float64, _ int) float64 { return math.Exp(f / 9) }, log: true},
	} {
		t.Run(name, func(t *testing.T) {
			c.header.Space = space
			e := explanationOf(t, sampled(t, c.header, 120, map[string]string{"x0": "0", "x1": "0"}, costing(func(r target.Request, x0, x1 float64) float64 {
				return c.cost(2*x0+x1, number(r.Instance))
			})))
			if !e.Model.Usable || e.Model.Log != c.log {
				t.Fatalf("model: %+v", e.Model)
			}
			for i, want := range []float64{0.8, 0.2, 0} {
				near(t, e.Parameters[i].Name, e.Parameters[i].Importance, want, 0.03)
			}
			if changed := e.Ablation[1].Changed; changed[0] != "x0" || !advises(e, "x0 = 0 is at the lower edge") || advises(e, "x2") {
				t.Errorf("first change %v; advice %q", changed, e.Advice)
			}
		})
	}
}

func TestLeewayFollowsTheNoise(t *testing.T) {
	header := journal.Header{Space: newSpace(t, spaces.Real("x0", 0, 1), spaces.Real("x1", 0, 1), spaces.Choice("c", "a", "b", "slow"))}
	e := explanationOf(t, sampled(t, header, 300, map[string]string{"x0": "0.4", "c": "a"}, costing(func(r target.Request, x0, _ float64) float64 {
		return 10*(x0-0.4)*(x0-0.4) + float64(len(r.Config.Text("c"))) + 0.2*noise(r)
	})))
	// The winner has no repeats, so two standard errors are 0.4, which x0 uses up at a distance of 0.2.
	near(t, "noise", e.Model.Noise, 0.4, 0.08)
	near(t, "lowest", parameter(e, "x0").Leeway.Range[0], 0.2, 0.04)
	near(t, "highest", parameter(e, "x0").Leeway.Range[1], 0.6, 0.04)
	if idle, choices := parameter(e, "x1").Leeway.String(), parameter(e, "c").Leeway.String(); idle != "any" || choices != "a, b" || advises(e, "edge") {
		t.Errorf("leeways %q and %q; advice %q", idle, choices, e.Advice)
	}
}

func TestAblationKeepsToLegalSettings(t *testing.T) {
	header := journal.Header{Space: newSpace(t,
		spaces.Choice("a", "0", "1"), spaces.Choice("b", "0", "1"), spaces.Forbid(`a != b`),
		spaces.Choice("on", "0", "1"), spaces.Real("child", 1, 100).Log().When(`on == "1"`),
	)}
	winner := map[string]string{"a": "1", "b": "1", "on": "1", "child": "100"}
	e := explanationOf(t, sampled(t, header, 150, winner, costing(func(r target.Request, _, _ float64) float64 {
		if r.Config.Active("child") {
			return -r.Config.Float("a") - 2*math.Log10(r.Config.Float("child"))
		}
		return -r.Config.Float("a")
	})))
	var changes []string
	for i, want := range []float64{0, -2, -4, -5} {
		near(t, "cost", e.Ablation[i].Cost, want, 0.25)
		changes = append(changes, strings.Join(e.Ablation[i].Changed, "+"))
	}
	if got := strings.Join(changes, " "); got != " on child a+b" {
		t.Errorf("path: %q", got)
	}
	child := parameter(e, "child").Effect
	near(t, "middle of the log scale", child[len(child)/2].Number, 10, 1)
}

func TestATerribleCornerDoesNotShakePredictionsNearTheWinner(t *testing.T) {
	truth := func(x0, x1 float64) float64 { return math.Abs(x0-0.2) + math.Abs(x1-0.3)/2 + 100*math.Pow(x0*x1, 6) }
	study := sampled(t, journal.Header{Space: unitSpace(t, 2)}, 200, map[string]string{"x0": "0.2", "x1": "0.3"}, costing(func(r target.Request, x0, x1 float64) float64 {
		return truth(x0, x1) * math.Exp(0.4*noise(r))
	}))
	e := explanationOf(t, study)
	for _, step := range e.Ablation {
		near(t, step.Config.String(), step.Cost, truth(step.Config.Float("x0"), step.Config.Float("x1")), 0.15)
	}
	if last := e.History[len(e.History)-1]; len(e.Ablation) != 3 || !(last.Best > 0) {
		t.Errorf("%d steps; best so far %g", len(e.Ablation), last.Best)
	}
}

func TestAFewWildRunsDoNotHideTheRest(t *testing.T) {
	e := explanationOf(t, sampled(t, journal.Header{Space: unitSpace(t, 2)}, 200, nil, costing(func(r target.Request, x0, _ float64) float64 {
		if r.Seed%25 == 0 {
			return 10
		}
		return x0 - 0.5
	})))
	if !e.Model.Usable || !e.Model.Log || e.Parameters[0].Name != "x0" {
		t.Errorf("model %+v; first parameter %s", e.Model, e.Parameters[0].Name)
	}
}

func TestFailuresAreGroupedAndExplained(t *testing.T) {
	e := explanationOf(t, sampled(t, journal.Header{Space: unitSpace(t, 2)}, 100, nil, func(r target.Request) target.Result {
		switch x := r.Config.Float("x1"); {
		case x > 0.9:
			return target.Result{Status: target.TimedOut}
		case x > 0.6:
			return target.Result{Status: target.Crashed, Cause: "exit status 3"}
		}
		return target.Result{Cost: 1}
	}))
	if f := e.Failures; len(f) != 2 || f[0].Cause != "exit status 3" || f[1].Cause != "timeout" || f[0].Runs+f[1].Runs+len(e.History) != 100 {
		t.Errorf("failures: %+v", f)
	}
	if e.Parameters[0].Name != "x1" || e.Parameters[0].Importance < 0.9 || !advises(e, "of the runs failed") {
		t.Errorf("first parameter %+v; advice %q", e.Parameters[0], e.Advice)
	}
}

func TestRandomFailuresDoNotSpoilTheModel(t *testing.T) {
	study := sampled(t, journal.Header{Space: unitSpace(t, 2)}, 100, nil, func(r target.Request) target.Result {
		if r.Seed%10 == 0 {
			return target.Result{Status: target.Crashed}
		}
		return target.Result{Cost: r.Config.Float("x0")}
	})
	study.Runs = slices.Repeat(study.Runs, 3)
	near(t, "out of bag", explanationOf(t, study).Model.OutOfBag, 1, 0.01)
}

func TestCappedRunsCountForMoreThanTheirCap(t *testing.T) {
	header := journal.Header{Space: unitSpace(t, 2), Runtime: true, Capping: true}
	e := explanationOf(t, sampled(t, header, 200, nil, func(r target.Request) target.Result {
		if r.Seed%4 == 0 {
			return target.Result{Status: target.Capped, Cost: 1}
		}
		return target.Result{Cost: math.Exp(2 * r.Config.Float("x0"))}
	}))
	// Taken at face value the capped runs would give e^1.5.
	effect := parameter(e, "x0").Effect
	near(t, "log of the slowest", math.Log(effect[len(effect)-1].Cost), 2, 0.25)
	if len(e.Failures) > 0 || !strings.Contains(e.Budget, "50 capped") {
		t.Errorf("failures %v; budget %q", e.Failures, e.Budget)
	}
}

func TestNothingIsMadeUp(t *testing.T) {
	type testCase struct {
		runs int
		cost func(r target.Request, x0, x1 float64) float64
		want string
	}
	cases := map[string]testCase{
		"noise":     {200, func(r target.Request, _, _ float64) float64 { return noise(r) + float64(number(r.Instance)) }, "too poor to explain"},
		"constant":  {40, func(target.Request, float64, float64) float64 { return 0 }, "same cost"},
		"instances": {40, func(r target.Request, _, _ float64) float64 { return 0.1 * float64(number(r.Instance)) }, "same cost"},
		"failing":   {9, func(target.Request, float64, float64) float64 { return math.NaN() }, "too few"},
	}
	for runs := range 9 {
		cases[fmt.Sprint(runs, " runs")] = testCase{runs, func(_ target.Request, x0, _ float64) float64 { return x0 }, "too few"}
	}
	for name, c := range cases {
		e := explanationOf(t, sampled(t, journal.Header{Space: unitSpace(t, 4), Instances: numbered(4)}, c.runs, nil, costing(c.cost)))
		if e.Model.Usable || !strings.Contains(strings.ToLower(e.Model.Statement), c.want) || e.Parameters[0].Importance != 0 || len(e.Advice) > 0 {
			t.Errorf("%s: model %+v; advice %q", name, e.Model, e.Advice)
		}
	}
}

// Over the space x2 matters more than x1, but not at all in the winner.
func TestImportanceNearTheWinner(t *testing.T) {
	header := journal.Header{Space: newSpace(t, spaces.Choice("x0", "0", "1"), spaces.Real("x1", 0, 1), spaces.Real("x2", 0, 1))}
	e := explanationOf(t, sampled(t, header, 200, map[string]string{"x0": "0", "x1": "0", "x2": "0"}, costing(func(r target.Request, x0, x1 float64) float64 {
		return (1-x0)*2*x1 + x0*(1+6*r.Config.Float("x2"))
	})))
	// With x1 = x2 = 0, the variances are 1/4 along x0, 4/12 along x1 and 0 along x2.
	for name, want := range map[string]float64{"x0": 3.0 / 7, "x1": 4.0 / 7, "x2": 0} {
		near(t, name, parameter(e, name).NearWinner, want, 0.08)
	}
	if x1, x2 := parameter(e, "x1"), parameter(e, "x2"); x1.Importance > x2.Importance/4 {
		t.Errorf("over the whole space: %v and %v", x1.Importance, x2.Importance)
	}
}

func TestManyParametersAreScreened(t *testing.T) {
	space := unitSpace(t, 400)
	e := explanationOf(t, sampled(t, journal.Header{Space: space}, 300, nil, costing(func(r target.Request, _, _ float64) float64 {
		return 2*r.Config.Float("x399") + r.Config.Float("x70") + 0.1*noise(r)
	})))
	near(t, "x399", parameter(e, "x399").Importance, 0.8, 0.05)
	near(t, "x70", parameter(e, "x70").Importance, 0.2, 0.05)

	// The settings that judge the model take no part in the screening, or noise would look predictable.
	e = explanationOf(t, sampled(t, journal.Header{Space: space}, 150, nil, costing(func(r target.Request, _, _ float64) float64 { return noise(r) })))
	near(t, "out of bag", e.Model.OutOfBag, 0, 0.1)
}

// A search meets its later instances with good settings only, whose costs hardly spread.
func TestInstancesThatAreAlikeStayAlike(t *testing.T) {
	const studies = 10
	right := 0
	for seed := range uint64(studies) {
		e := explained(t, unitSpace(t, 3), tuner.Settings{Runs: 200, Seed: seed, Instances: numbered(10)}, func(r target.Request) float64 {
			return 1/math.Log(2+math.Pow(500, r.Config.Float("x0"))) + math.Pow(r.Config.Float("x1")-0.3, 2) + float64(r.Seed%100)/5000
		})
		if truth := 1/math.Log(2+math.Sqrt(500)) + 0.05; e.Model.OutOfBag > 0.9 && math.Abs(e.Ablation[0].Cost-truth) < 0.03 {
			right++
		}
	}
	if right < studies*8/10 {
		t.Errorf("the default's cost was predicted in %d of %d studies", right, studies)
	}
}

func TestACappedRunIsABound(t *testing.T) {
	header := journal.Header{Space: unitSpace(t, 1), Runtime: true, Capping: true, Cutoff: 50, Penalty: 10}
	e := explanationOf(t, sampled(t, header, 30, nil, func(r target.Request) target.Result {
		return []target.Result{{Cost: 2}, {Status: target.Capped, Cost: 3}, {Status: target.TimedOut}}[(r.Seed-1)%3]
	}))
	for i, want := range []float64{0, 3, 50} {
		near(t, string(e.History[i].Run.Status), e.History[i].AtLeast, want, 1e-9)
	}
}
