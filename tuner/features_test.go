package tuner_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// tradeOff loses speed as it lowers the error, and is rougher in short runs.
func tradeOff(ctx context.Context, r target.Request) (target.Result, error) {
	cost, _ := bowl(ctx, r)
	if r.Fidelity > 0 {
		cost += 1 / r.Fidelity
	}
	if len(r.Costs) == 0 {
		return target.Result{Cost: cost}, nil
	}
	return target.Result{Costs: map[string]float64{"error": cost, "speed": 10 * r.Config.Float("x")}}, nil
}

var (
	errorAndSpeed = journal.Costs{{Name: "error"}, {Name: "speed", Maximize: true}}
	epochs        = journal.Fidelity{Name: "epochs", Levels: []float64{1, 3, 9}}
)

// record is story with all that format 2 adds.
func record(study *tuner.Study) []string {
	lines := append(story(study), string(study.Stop), fmt.Sprint(study.Front))
	for _, run := range slices.Concat(study.Runs, study.Tests) {
		lines = append(lines, fmt.Sprint(run.Proposer, run.Fidelity, run.Costs))
	}
	for _, change := range study.Incumbents {
		if lines = append(lines, fmt.Sprint(change.Results, change.Config)); change.Cost != nil {
			lines = append(lines, fmt.Sprint(*change.Cost))
		}
	}
	return lines
}

// A kill leaves the journal's first lines and perhaps a torn one, with gaps for the runs in flight.
func TestKillAndResumeGiveTheUnbrokenHistory(t *testing.T) {
	for name, turnOn := range map[string]func(*tuner.Settings){
		"nothing": func(*tuner.Settings) {},
		"forest":  func(s *tuner.Settings) { s.Model = "forest" },
		"costs": func(s *tuner.Settings) {
			s.Costs, s.Limits = errorAndSpeed, []journal.Limit{{Cost: "speed", Bound: 4, AtLeast: true}}
		},
		"fidelity":   func(s *tuner.Settings) { s.Fidelity, s.Runs = epochs, 20 },
		"stop-at":    func(s *tuner.Settings) { s.StopAt, s.Runs = new(5.6), 200 },
		"stop-after": func(s *tuner.Settings) { s.StopAfter, s.Runs = 15, 200 },
		"test-seeds": func(s *tuner.Settings) { s.Instances, s.TestInstances, s.TestSeeds = nil, nil, 12 },
		"learn-from": func(s *tuner.Settings) {
			s.LearnFrom = []string{mustTune(t, target.Func(bowl), tuner.Settings{Dir: t.TempDir(), Runs: 30}).Dir}
		},
	} {
		t.Run(name, func(t *testing.T) {
			settings := usual()
			settings.Runs, settings.Window = 40, 4
			turnOn(&settings)
			want := record(mustTune(t, resultFunc(tradeOff), settings))
			settings.Dir, settings.Workers = t.TempDir(), 4
			jittery := resultFunc(func(ctx context.Context, r target.Request) (target.Result, error) {
				_, _ = delayed(ctx, r)
				return tradeOff(ctx, r)
			})
			whole := mustTune(t, jittery, settings)
			if !slices.Equal(record(whole), want) || len(whole.Incumbents) == 0 {
				t.Fatalf("four workers gave\n%q\nand one\n%q", record(whole), want)
			}
			for _, source := range settings.LearnFrom {
				_ = os.RemoveAll(source)
			}
			text := readFile(t, filepath.Join(whole.Dir, journal.FileName))
			first, end := strings.Index(text, `{"run"`), strings.Index(text, `{"end"`)
			for _, cut := range []int{first + 5, first + (end-first)/3, first + 2*(end-first)/3, end, len(text) - 300} {
				settings.Dir = t.TempDir()
				writeFile(t, filepath.Join(settings.Dir, journal.FileName), text[:cut])
				if got := record(mustTune(t, resultFunc(tradeOff), settings)); !slices.Equal(got, want) {
					t.Errorf("killed at byte %d of %d:\n%q\nwant\n%q", cut, len(text), got, want)
				}
			}
		})
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTheFrontIsInTheUsersTermsAndIsTested(t *testing.T) {
	settings := usual()
	settings.Costs = errorAndSpeed
	study := mustTune(t, resultFunc(tradeOff), settings)
	if len(study.Front) < 2 || !slices.ContainsFunc(study.Front, func(p journal.Point) bool { return p.Config.Key() == study.Best.Key() }) {
		t.Fatalf("the winner is %v and the front %v", study.Best, study.Front)
	}
	for i, point := range study.Front {
		if speed := 10 * point.Config.Float("x"); math.Abs(point.TestCosts["speed"]-speed) > 1e-9 || math.Abs(point.Costs["speed"]-speed) > 1 {
			t.Errorf("%v has the speed %v", point, speed)
		}
		if i > 0 && point.Costs["error"] < study.Front[i-1].Costs["error"] {
			t.Errorf("%v is out of order", point)
		}
	}
}

func TestALimitThatNothingKeepsIsSaidToBeBroken(t *testing.T) {
	study := mustTune(t, resultFunc(tradeOff), tuner.Settings{Runs: 20, Costs: errorAndSpeed, Limits: []journal.Limit{{Cost: "error", Bound: 1}}})
	if warnings := study.Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], "breaks the limit error<=1") {
		t.Errorf("got %q", warnings)
	}
}

func TestABudgetCountsFullRunsAndTestsAreFull(t *testing.T) {
	settings := usual()
	settings.Fidelity, settings.Runs = epochs, 20
	study := mustTune(t, resultFunc(tradeOff), settings)
	spent := 0.0
	for _, run := range study.Runs {
		spent += run.Fidelity / 9
	}
	if spent <= 19 || spent > 20+1e-9 || study.Stop != journal.RunsSpent || len(study.Warnings()) > 0 {
		t.Errorf("spent %v, ended with %q and %q", spent, study.Stop, study.Warnings())
	}
	if len(study.Tests) == 0 || slices.ContainsFunc(study.Tests, func(run journal.Run) bool { return run.Fidelity != 9 }) {
		t.Errorf("tests %v", study.Tests)
	}
}

func TestAStoppedStudyStaysStoppedUntilItIsExtended(t *testing.T) {
	negated := target.Func(func(ctx context.Context, r target.Request) (float64, error) {
		cost, err := bowl(ctx, r)
		return -cost, err
	})
	for want, settings := range map[journal.Reason]tuner.Settings{journal.CostReached: {StopAt: new(-5.6)}, journal.Stalled: {StopAfter: 10}} {
		settings.Dir, settings.Runs, settings.Maximize, settings.Deterministic = t.TempDir(), 300, true, true
		stopped := mustTune(t, negated, settings)
		settings.Runs = 400
		again := mustTune(t, negated, settings)
		if stopped.Stop != want || again.Stop != want || len(again.Runs) != len(stopped.Runs) {
			t.Errorf("%q after %d runs, then %q after %d", stopped.Stop, len(stopped.Runs), again.Stop, len(again.Runs))
		}
		settings.StopAt, settings.StopAfter, settings.Runs = nil, 0, len(stopped.Runs)+10
		if extended := mustTune(t, negated, settings); extended.Stop != journal.RunsSpent || len(extended.Runs) != settings.Runs {
			t.Errorf("extended: %q after %d runs", extended.Stop, len(extended.Runs))
		}
	}
}

func TestAFinishedStudyGetsAVerdictOnFreshSeeds(t *testing.T) {
	settings := tuner.Settings{Dir: t.TempDir(), Runs: 50}
	before := mustTune(t, target.Func(bowl), settings)
	settings.TestSeeds = 12
	after := mustTune(t, target.Func(bowl), settings)
	if v := after.Verdict; before.Verdict != nil || v == nil || v.Pairs != 12 || v.Outcome != tuner.Better || after.Best.Key() != before.Best.Key() {
		t.Fatalf("the verdict was %v and is %v", before.Verdict, v)
	}
	for _, test := range after.Tests {
		if slices.ContainsFunc(after.Runs, func(run journal.Run) bool { return run.Seed == test.Seed }) {
			t.Errorf("seed %d is not fresh", test.Seed)
		}
	}
}

func TestAWinnerThatFailedIsSaidTo(t *testing.T) {
	study := mustTune(t, target.Func(func(ctx context.Context, r target.Request) (float64, error) {
		if r.Instance == "t3" {
			return 0, errors.New("too large")
		}
		return bowl(ctx, r)
	}), usual())
	if warnings := study.Warnings(); study.WinnerFailures() != 3 || len(warnings) != 1 || !strings.HasPrefix(warnings[0], "The winner failed in 3 of") {
		t.Errorf("%d failures: %q", study.WinnerFailures(), warnings)
	}
}
