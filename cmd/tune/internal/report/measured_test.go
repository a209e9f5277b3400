package report_test

import (
	"context"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/aeatune/aeatune/cmd/tune/internal/report"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/compare"
)

type resultFunc func(target.Request) target.Result

func (f resultFunc) Run(_ context.Context, r target.Request) (target.Result, error) { return f(r), nil }

func TestAPoorModelLeavesTheMeasuredViews(t *testing.T) {
	space := must(spaces.New(spaces.Real("x", 0, 1), spaces.Choice("c", "a", "b"), spaces.Integer("n", 1, 9).When(`c == "a"`)))
	noise := resultFunc(func(r target.Request) target.Result {
		return target.Result{Cost: rand.New(rand.NewPCG(uint64(r.Seed), uint64(r.ConfigID))).Float64()}
	})
	page := pageOf(t, must(tuner.Tune(t.Context(), space, noise, tuner.Settings{Runs: 150, Dir: t.TempDir(), Instances: named("i", 4)})).Dir)
	holdsInOrder(t, page, "too poor to explain", "The best settings", "<td>default</td>", `aria-label="Cost against x"`, "Parallel coordinates", ">inactive<", "All runs")
	if strings.Contains(page, "What the model predicts") {
		t.Error("a useless model predicts")
	}
}

func TestTheBestSettingsComeInOrder(t *testing.T) {
	space := must(spaces.New(spaces.Choice("x", "30", "10", "40", "20")))
	exact := resultFunc(func(r target.Request) target.Result { return target.Result{Cost: r.Config.Float("x") + 1} })
	for maximize, want := range map[bool][]string{false: {" 11 ", " 21 ", " 31 ", " 41 "}, true: {" 41 ", " 31 ", " 21 ", " 11 "}} {
		study := must(tuner.Tune(t.Context(), space, exact, tuner.Settings{Deterministic: true, Maximize: maximize, Dir: t.TempDir()}))
		var text strings.Builder
		if err := report.WriteText(&text, must(report.Explain(study.Dir))); err != nil {
			t.Fatal(err)
		}
		holdsInOrder(t, text.String(), append([]string{"\nsetting ", "\nwinner "}, want...)...)
	}
}

func TestRunningTimes(t *testing.T) {
	// Instance k takes the default 2k seconds, and the fast mode a tenth of that.
	space := must(spaces.New(spaces.Choice("mode", "slow", "fast"), spaces.Real("x", 0, 1)))
	solver := resultFunc(func(r target.Request) target.Result {
		seconds := 2 * must(strconv.ParseFloat(r.Instance, 64)) * (1 + math.Abs(r.Config.Float("x")-0.5))
		if r.Config.Text("mode") == "fast" {
			seconds /= 10
		}
		if seconds > r.Cutoff {
			return target.Result{Status: target.TimedOut}
		}
		return target.Result{Cost: seconds}
	})
	settings := tuner.Settings{
		Runs: 80, Workers: 1, Dir: t.TempDir(), Runtime: true, Deterministic: true, Timeout: 9 * time.Second,
		Instances: []string{"1.5", "2.5", "3.5"}, TestInstances: []string{"1", "2", "3", "4", "5", "6"},
	}
	holdsInOrder(t, pageOf(t, must(tuner.Tune(t.Context(), space, solver, settings)).Dir),
		"solved 6 of 6 test runs within 9 s, and the default 4.", "Seconds over runs", "capped: at least this", ">seconds (lower is better)<",
		"A cactus plot", "winner: 6 of 6", "default: 4 of 6", "time limit")

	dir := t.TempDir()
	variants := []compare.Variant{{Name: "slow", Target: solver, Config: space.Default()}}
	must(compare.Run(t.Context(), variants, compare.Settings{Dir: dir, Repeats: 1, Runtime: true, Cutoff: 9, FailureCost: 90, Instances: []compare.Instance{{Name: "2"}, {Name: "5"}}}))
	holdsInOrder(t, pageOf(t, dir), "mean seconds", "<td>47</td><td>1/2</td>", "A cactus plot", "slow: 1 of 2")
}
