package report_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/cmd/tune/internal/report"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/compare"
	"github.com/aeatune/aeatune/tuner/journal"
)

// markup is text that a careless page would run.
const markup = `</svg><script>alert("&")</script><img src=x>`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func named(prefix string, n int) (names []string) {
	for i := range n {
		names = append(names, fmt.Sprint(prefix, i))
	}
	return names
}

// awkwardStudy has every part of a report, and markup in every name.
func awkwardStudy(tb testing.TB, dir string) {
	space := must(spaces.New(
		spaces.Real("rate", 0.001, 1).Log(), spaces.Choice("mode", "plain", markup, "<b>&"),
		spaces.Integer("depth", 1, 20).When(`mode != "plain"`),
	))
	cost := func(_ context.Context, r target.Request) (float64, error) {
		rate := math.Log10(r.Config.Float("rate"))
		if r.ConfigID == 7 {
			return 0, errors.New(markup + "\x1b[2J")
		}
		if r.Config.Text("mode") == markup {
			rate += r.Config.Float("depth") / 20
		}
		return rate*rate + float64(r.Seed%10)/100, nil
	}
	settings := tuner.Settings{Runs: 200, Dir: dir, Instances: named("a", 3), TestInstances: named("<i>&", 10)}
	must(tuner.Tune(tb.Context(), space, target.Func(cost), settings))
}

// bowlStudy has parameters of quickly falling importance, and more instances than can be named.
func bowlStudy(tb testing.TB, dir string, parameters, runs int) {
	var parts []spaces.Part
	names := named("parameter_", parameters)
	for _, name := range names {
		parts = append(parts, spaces.Real(name, 0, 1))
	}
	cost := func(_ context.Context, r target.Request) (sum float64, _ error) {
		for i, name := range names {
			sum += math.Pow(0.7, float64(i)) * math.Pow(r.Config.Float(name)-0.2, 2)
		}
		return sum + 0.02*rand.New(rand.NewPCG(uint64(r.Seed), uint64(r.ConfigID))).Float64(), nil
	}
	settings := tuner.Settings{Runs: runs, Dir: dir, Instances: named("train", 30), TestInstances: named("test", 30)}
	must(tuner.Tune(tb.Context(), must(spaces.New(parts...)), target.Func(cost), settings))
}

// descent is a target whose cost falls towards its parameter.
type descent struct{}

func (descent) Run(_ context.Context, r target.Request) (result target.Result, _ error) {
	for evaluations := int64(10); evaluations <= 10_000; evaluations *= 2 {
		result.Cost = r.Config.Float("floor") + float64(r.Seed%7)/10 + 100/math.Sqrt(float64(evaluations))
		result.Trace = append(result.Trace, target.Progress{Evaluations: evaluations, Cost: result.Cost})
	}
	return result, nil
}

func comparison(tb testing.TB, dir string, instances int, floors ...string) {
	space := must(spaces.New(spaces.Real("floor", 0, 100)))
	var variants []compare.Variant
	for i, floor := range floors {
		config := must(space.Parse(map[string]string{"floor": floor}))
		variants = append(variants, compare.Variant{Name: []string{"first", markup, "third"}[i], Target: descent{}, Config: config})
	}
	settings := compare.Settings{Dir: dir, Repeats: 3}
	for _, name := range named("<i>&", instances) {
		settings.Instances = append(settings.Instances, compare.Instance{Name: name})
	}
	must(compare.Run(tb.Context(), variants, settings))
}

func pageOf(tb testing.TB, dir string) string {
	tb.Helper()
	var page strings.Builder
	if err := report.Write(&page, dir); err != nil {
		tb.Fatal(err)
	}
	// The page's own scripts are the table's data and page.js.
	text := strings.NewReplacer(`<script type="application/json">`, "", "<script>"+string(must(os.ReadFile("page.js"))), "").Replace(page.String())
	for _, unwanted := range []string{"<script", "<img", "<i>", "\x1b", "NaN", "Inf", "ZgotmplZ", "%!"} {
		if strings.Contains(text, unwanted) {
			tb.Errorf("the page holds %q", unwanted)
		}
	}
	return page.String()
}

func holdsInOrder(tb testing.TB, text string, wanted ...string) {
	tb.Helper()
	for _, want := range wanted {
		_, rest, found := strings.Cut(text, want)
		if !found {
			tb.Fatalf("%q is missing, or out of order", want)
		}
		text = rest
	}
}

func TestFolderOfStudies(t *testing.T) {
	dir := t.TempDir()
	awkwardStudy(t, filepath.Join(dir, "one"))
	bowlStudy(t, filepath.Join(dir, "two"), 2, 5)
	holdsInOrder(t, pageOf(t, dir), "2 studies", `href="#part-1"`, "Importance near the winner</h2>", `id="part-1"`, "oo few")

	var text strings.Builder
	if err := report.WriteText(&text, must(report.Explain(dir))); err != nil || strings.Contains(text.String(), "\x1b") {
		t.Errorf("error %v in %q", err, &text)
	}
	holdsInOrder(t, text.String(), "one: The winner is better", "200 of 200 runs", "importance", "out-of-bag", "cause of failure", "two: ")
}

func TestCostsOfAnySize(t *testing.T) {
	space := must(spaces.New(spaces.Real("x", -1, 1), spaces.Ordinal("size", "S", "M", "L")))
	for name, cost := range map[string]func(x float64) float64{
		"huge":     func(x float64) float64 { return x * math.MaxFloat64 },
		"wide":     func(x float64) float64 { return math.Pow(1e300, x) },
		"narrow":   func(x float64) float64 { return 1 + x*1e-15 },
		"constant": func(float64) float64 { return 0 },
	} {
		t.Run(name, func(t *testing.T) {
			run := func(_ context.Context, r target.Request) (float64, error) { return cost(r.Config.Float("x")), nil }
			study := must(tuner.Tune(t.Context(), space, target.Func(run), tuner.Settings{Runs: 80, Dir: t.TempDir(), Maximize: true}))
			holdsInOrder(t, pageOf(t, study.Dir), "Cost over runs", "higher is better")
		})
	}
}

// tenThousandRuns repeats each of 100 runs, which is quicker than tuning.
func tenThousandRuns(t *testing.T) (page string) {
	dir := t.TempDir()
	bowlStudy(t, dir, 3, 100)
	path := filepath.Join(dir, journal.FileName)
	var longer strings.Builder
	for line := range strings.Lines(string(must(os.ReadFile(path)))) {
		if strings.HasPrefix(line, `{"run"`) {
			line = strings.Repeat(line, 100)
		}
		longer.WriteString(line)
	}
	if err := os.WriteFile(path, []byte(longer.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return pageOf(t, dir)
}

func TestTenThousandRunsMakeASmallPage(t *testing.T) {
	page := tenThousandRuns(t)
	if holdsInOrder(t, page, "One in 5 is drawn", "10000 runs"); len(page) > 1_500_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestVerdictOfAComparison(t *testing.T) {
	for want, floors := range map[string][]string{
		"first is best":                    {"10", "11", "12"},
		"first leads, but not clearly":     {"10", "10", "12"},
		"first has the smallest deviation": {"10"},
	} {
		dir := t.TempDir()
		comparison(t, dir, 8, floors...)
		holdsInOrder(t, pageOf(t, dir), "<h1>"+want, "ARPD", "Spread of the deviations", "Convergence")
	}
}

func BenchmarkReport(b *testing.B) {
	for _, size := range [][2]int{{6, 10_000}, {200, 1000}, {700, 1000}} {
		b.Run(fmt.Sprintf("parameters=%d/runs=%d", size[0], size[1]), func(b *testing.B) {
			dir := b.TempDir()
			bowlStudy(b, dir, size[0], size[1])
			for b.Loop() {
				b.ReportMetric(float64(len(pageOf(b, dir)))/1000, "kB")
			}
		})
	}
}
