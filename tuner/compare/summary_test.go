package compare_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/compare"
)

var failed = math.NaN()

// costs are indexed by instance, variant and repeat.
type costs [][][]float64

func (all costs) comparison() *compare.Comparison {
	c := new(compare.Comparison)
	for v := range all[0] {
		c.Variants = append(c.Variants, compare.Entrant{Name: strconv.Itoa(v)})
	}
	for i := range all {
		c.Instances = append(c.Instances, compare.Instance{Name: strconv.Itoa(i)})
		for v := range all[i] {
			for repeat, cost := range all[i][v] {
				result := target.Result{Cost: cost}.Checked()
				c.Runs = append(c.Runs, compare.Record{Variant: strconv.Itoa(v), Instance: strconv.Itoa(i), Repeat: repeat, Result: result})
			}
		}
	}
	return c
}

func expect(t *testing.T, what string, s compare.Summary, measure func(compare.Standing) float64, want ...float64) {
	t.Helper()
	var got []float64
	for _, v := range s.Variants {
		got = append(got, measure(v))
	}
	if !floats.EqualApprox(got, want, 1e-9) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func arpd(v compare.Standing) float64     { return v.ARPD }
func rank(v compare.Standing) float64     { return v.Rank }
func wins(v compare.Standing) float64     { return float64(v.Wins) }
func p(v compare.Standing) float64        { return v.P }
func failures(v compare.Standing) float64 { return float64(v.Failed) }

// The expected values are from R 4.2.2, except the exact p-values, which were counted.
func TestMeasuresWithinClasses(t *testing.T) {
	var all costs
	for i := 1.0; i <= 7; i++ {
		all = append(all, [][]float64{{100 + i, 102 + i}, {100, 100}, {104, 104}, {100 + 2*i, 100 + 2*i}})
	}
	c := all.comparison()
	for v, class := range []string{"DE", "DE", "PSO", "PSO"} {
		c.Variants[v].Class = class
	}
	s := c.Summary()
	expect(t, "ARPD", s, arpd, 5, 0, 4, 8)
	expect(t, "rank", s, rank, 19.0/7, 1, 18.0/7, 26.0/7)
	expect(t, "wins", s, wins, 0, 7, 6, 2)
	expect(t, "p", s, p, 2.0/128, 1, 1, 6.0/64)
	expect(t, "Holm", s, func(v compare.Standing) float64 { return v.Holm }, 4.0/128, 1, 1, 6.0/64)
	expect(t, "upper end", s, func(v compare.Standing) float64 { return v.Interval[1] }, 6.9978951602914, 0, 4, 11.9957903205828)
	if v := s.Variants; !v[0].Significant || v[3].Significant || v[0].Best || !v[1].Best || !v[2].Best {
		t.Errorf("wrong marks in %+v", v)
	}
	if math.Abs(s.Friedman.Statistic-16.5671641791045) > 1e-9 || !s.Friedman.Exact {
		t.Errorf("Friedman: %+v", s.Friedman)
	}
}

func TestDeviations(t *testing.T) {
	for name, c := range map[string]struct {
		costs       costs
		maximize    bool
		failureCost float64
		want        []float64
	}{
		"maximised":           {costs: costs{{{50}, {40}}}, maximize: true, want: []float64{0, 20}},
		"negative":            {costs: costs{{{-40}, {-50}}}, want: []float64{20, 0}},
		"negative, maximised": {costs: costs{{{-40}, {-50}}}, maximize: true, want: []float64{0, 25}},
		"best is zero":        {costs: costs{{{0, 2}, {4, 8}}}, want: []float64{12.5, 75}},
		"all are zero":        {costs: costs{{{0}, {0}}}, want: []float64{0, 0}},
		"huge":                {costs: costs{{{-1e308}, {1e308}}}, want: []float64{0, 200}},
		"failure among equal": {costs: costs{{{7, failed}, {7, 7}}}, want: []float64{50, 0}},
		"failure among poor":  {costs: costs{{{1}, {5}, {failed}}}, want: []float64{0, 400, 800}},
		"all fail on one":     {costs: costs{{{failed}, {failed}}, {{10}, {11}}}, want: []float64{50, 55}},
		"priced failure":      {costs: costs{{{2}, {failed}}}, failureCost: 50, want: []float64{0, 2400}},
	} {
		comparison := c.costs.comparison()
		comparison.Maximize, comparison.FailureCost = c.maximize, c.failureCost
		expect(t, name, comparison.Summary(), arpd, c.want...)
	}
}

func TestFailuresAreCountedAndNeverWin(t *testing.T) {
	s := costs{{{1, failed}, {1.2, 1.2}}, {{failed, failed}, {9, 9}}, {{failed, failed}, {failed, failed}}}.comparison().Summary()
	expect(t, "failed", s, failures, 5, 2)
	expect(t, "wins", s, wins, 0, 2)
}

func TestRoundingErrorIsATie(t *testing.T) {
	a, b := 0.1, 0.2
	s := costs{{{a + b}, {0.3}}, {{301, 303, 300}, {302, 301, 301}}}.comparison().Summary()
	expect(t, "wins", s, wins, 2, 2)
	expect(t, "rank", s, rank, 1.5, 1.5)
}

func TestOneInstanceIsTestedOverItsRepeats(t *testing.T) {
	s := costs{{{10, 20, 30, 40, 50, 60, 70}, {11, 21, 31, 41, 51, 61, 71}}}.comparison().Summary()
	expect(t, "p", s, p, 1, 2.0/128)
	expect(t, "wins", s, wins, 1, 0)
}

func TestBestKnown(t *testing.T) {
	c := costs{{{100, 120}}, {{99, 150}}, {{210, 220}}, {{5, 5}}}.comparison()
	for i, value := range []float64{100, 100, 200} {
		c.Instances[i].BestKnown = &value
	}
	for maximize, want := range map[bool]compare.BestKnown{
		false: {Instances: 3, Reached: 2, Improved: 1, Average: -4.0 / 3, Max: 1, Min: -5},
		true:  {Instances: 3, Reached: 3, Improved: 3, Average: 80.0 / 3, Max: 50, Min: 10},
	} {
		c.Maximize = maximize
		if got := *c.Summary().Variants[0].BestKnown; got != want {
			t.Errorf("maximised %v: got %+v, want %+v", maximize, got, want)
		}
	}
}

func TestAnyCostsGiveFiniteMeasures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sized := func(label string) int { return rapid.IntRange(1, 3).Draw(t, label) }
		instances, variants, repeats := sized("instances"), sized("variants"), sized("repeats")
		cost := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{0, failed, 5e-324, math.MaxFloat64, -math.MaxFloat64}))
		all := rapid.SliceOfN(rapid.SliceOfN(rapid.SliceOfN(cost, repeats, repeats), variants, variants), instances, instances).Draw(t, "costs")
		c := costs(all).comparison()
		c.Maximize, c.Instances[0].BestKnown = rapid.Bool().Draw(t, "maximize"), new(rapid.Float64().Draw(t, "best known"))
		s := c.Summary()
		if _, err := json.Marshal(s); err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(s.Variants, func(v compare.Standing) bool { return v.Best }) {
			t.Fatal("none is the best")
		}
	})
}

func BenchmarkSummary(b *testing.B) {
	for _, instances := range []int{600, 6000} {
		rng, all := rand.New(rand.NewPCG(1, 2)), make(costs, instances)
		for i := range instances * 6 {
			all[i/6] = append(all[i/6], []float64{1 + rng.Float64(), 1 + rng.Float64(), 1 + rng.Float64()})
		}
		c := all.comparison()
		b.Run(strconv.Itoa(instances), func(b *testing.B) {
			for b.Loop() {
				c.Summary()
			}
		})
	}
}

func TestAnyVariantIsTestedAgainstAnyOther(t *testing.T) {
	var all costs
	for i := 1.0; i <= 7; i++ {
		all = append(all, [][]float64{{100 + i}, {100}, {104}})
	}
	c := all.comparison()
	for v, class := range []string{"DE", "DE", "PSO"} {
		c.Variants[v].Class = class
	}
	s := c.Summary()
	if got := s.Contrasts; len(got) != 1 || got[0].Variant != "2" || got[0].Against != "1" || got[0].Worse != 7 || got[0].P != 2.0/128 {
		t.Errorf("between the classes: %+v", got)
	}
	if err := s.TestAgainst("2"); err != nil || len(s.Contrasts) != 2 {
		t.Fatal(s.Contrasts, err)
	}
	// The differences are −3 to 3, and −4 seven times.
	even, ahead := s.Contrasts[0], s.Contrasts[1]
	if even.Difference != 0 || [3]int{even.Better, even.Tied, even.Worse} != [3]int{3, 1, 3} || even.P != 1 || even.Significant ||
		math.Abs(even.Interval[1]-1.99790) > 1e-4 { // 2.44691·√(28/6/7)
		t.Errorf("got %+v, %v", even, even.Interval)
	}
	if ahead.Difference != -4 || ahead.Better != 7 || ahead.Holm != 4.0/128 || !ahead.Significant {
		t.Errorf("got %+v", ahead)
	}
	if s.TestAgainst("3") == nil {
		t.Error("an unknown variant is accepted")
	}
}
