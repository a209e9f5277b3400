package export_test

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

const (
	releasedStudy  = "../../../../../testdata/format1/study"
	releasedExport = "../../../../../testdata/format1/export.json"

	huge    = 1<<62 + 1
	awkward = `#=it's $(exit 1) & 50%`
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tuned runs a study whose winner has awkward values, and in which one setting fails.
func tuned(t *testing.T, description string) (*tuner.Study, []export.Study) {
	space := must(spaces.New(
		spaces.Integer("big", huge, huge+1), spaces.Choice("cost", "-2+3", awkward), spaces.Choice("idle", "a").When(`cost == "-2+3"`),
	))
	cost := target.Func(func(_ context.Context, run target.Request) (float64, error) {
		if run.Config.Active("idle") {
			return 0, errors.New("=broken")
		}
		return float64(run.Config.Int("big")-huge) - 5, nil
	})
	settings := tuner.Settings{Runs: 20, Deterministic: true, Dir: t.TempDir(), Target: json.RawMessage(description)}
	study := must(tuner.Tune(t.Context(), space, cost, settings))
	return study, must(export.Studies([]*tuner.Study{study}, true))
}

func TestTheWinnerComesBackExactly(t *testing.T) {
	study, exports := tuned(t, "{}")
	var iraceFile strings.Builder
	if err := export.WriteIrace(&iraceFile, exports); err != nil {
		t.Fatal(err)
	}
	fromJSON := must(export.Pick(saved(t, string(must(json.Marshal(exports)))), "", ""))
	for source, config := range map[string]spaces.Config{
		"folder": must(must(export.Pick(study.Dir, "", "")).ConfigIn(study.Space)),
		"JSON":   must(fromJSON.ConfigIn(fromJSON.Space)),
		"irace":  must(irace.ReadConfigurations(saved(t, iraceFile.String()), study.Space))[0],
	} {
		if config.Int("big") != huge || config.Text("cost") != awkward || config.Active("idle") {
			t.Errorf("from the %s: %v", source, config)
		}
	}
}

func TestAShellReadsTheFlagsBack(t *testing.T) {
	shell, err := exec.LookPath("sh")
	if err != nil {
		t.Skip("there is no sh")
	}
	_, exports := tuned(t, `{"command": {"words": ["solver", "-c", "{cost}", "--big={big}", "-i", "{idle}", "{instance}"]}}`)
	var flags strings.Builder
	if err := export.WriteFlags(&flags, exports); err != nil {
		t.Fatal(err)
	}
	got := string(must(exec.Command(shell, "-c", `printf '%s\n' `+flags.String()).Output()))
	if want := "-c\n" + awkward + "\n--big=4611686018427387905\n"; got != want {
		t.Errorf("%s gave %q, want %q", flags.String(), got, want)
	}
}

func TestHistoryHasEveryRunAndNoCostForFailures(t *testing.T) {
	study, exports := tuned(t, "{}")
	var text strings.Builder
	if err := export.HistoryTable(exports).Write(&text, render.CSV); err != nil {
		t.Fatal(err)
	}
	records := must(csv.NewReader(strings.NewReader(text.String())).ReadAll())
	if got := records[0][9:]; len(records) != 1+len(study.Runs) || !slices.Equal(got, []string{"big", "config.cost", "idle", "proposer"}) {
		t.Fatalf("%d runs gave\n%s", len(study.Runs), text.String())
	}
	var got []string
	for _, r := range records[1:] {
		got = append(got, strings.Join([]string{r[5], r[6], r[8], r[9], r[11]}, " "))
	}
	slices.Sort(got)
	want := []string{
		"crashed  '=broken 4611686018427387905 a", "crashed  '=broken 4611686018427387906 a",
		"ok -4  4611686018427387906 ", "ok -5  4611686018427387905 ",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnExportOfFormat1OpensWhole(t *testing.T) {
	got, want := must(export.Load(releasedExport))[0], must(export.Load(releasedStudy))[0]
	if got.Runs != 60 || len(got.Instances) != 4 || got.Verdict == nil || len(got.Values) == 0 {
		t.Errorf("got %+v", got)
	}
	// The verdict is computed afresh from a study, and may differ in its last bit.
	want.Verdict = got.Verdict
	if a, b := must(json.Marshal(got)), must(json.Marshal(want)); string(a) != string(b) || !reflect.DeepEqual(got.Values, want.Values) {
		t.Errorf("the export gives\n%s\nand its study\n%s", a, b)
	}
}

func TestTheFrontOfAnExportIsThatOfItsStudy(t *testing.T) {
	for _, name := range []string{"export.json", "study"} {
		front := must(export.Load("../../../../../testdata/format2/" + name + "@front"))
		if len(front) != 6 || !reflect.DeepEqual(front[2].Values, map[string]string{"depth": "5", "prune": "yes"}) || front[2].Fidelity.Full() != 9 {
			t.Errorf("%s: %+v", name, front)
		}
	}
}
