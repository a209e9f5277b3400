package tuner_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

func failing(stderr func(target.Request) string) resultFunc {
	return func(_ context.Context, r target.Request) (target.Result, error) {
		return target.Result{Status: target.Crashed, Cause: "exit 1", Detail: "command: run " + r.Config.String() + "\nstderr:\n  " + stderr(r)}, nil
	}
}

func TestABrokenCommandIsGivenUpSoonerThanAHardSpace(t *testing.T) {
	for name, c := range map[string]struct {
		subject target.Target
		costs   journal.Costs
		want    int
	}{
		"alike":       {failing(func(target.Request) string { return "no licence" }), nil, 30},
		"misused":     {failing(func(r target.Request) string { return "unrecognized arguments: " + r.Config.String() }), nil, 30},
		"diverging":   {failing(func(r target.Request) string { return "diverged at " + r.Config.String() }), nil, 150},
		"wrong costs": {target.Func(bowl), errorAndSpeed, 4},
	} {
		study, err := tuner.Tune(t.Context(), plane(t), c.subject, tuner.Settings{Runs: 300, Workers: 3, Costs: c.costs})
		if err == nil || !strings.HasSuffix(err.Error(), "--keep-going") || len(study.Runs) != c.want {
			t.Errorf("%s: after %d runs: %v", name, len(study.Runs), err)
		}
	}
}

func TestAStudyThatGaveUpGoesOnOrIsSetAside(t *testing.T) {
	broken := failing(func(target.Request) string { return "no licence" })
	for _, keepGoing := range []bool{false, true} {
		settings := tuner.Settings{Runs: 50, Dir: t.TempDir()}
		_, _ = tuner.Tune(t.Context(), plane(t), broken, settings)
		before := readFile(t, filepath.Join(settings.Dir, journal.FileName))
		settings.KeepGoing = keepGoing
		study := mustTune(t, target.Func(bowl), settings)
		kept := filepath.Join(settings.Dir, "set-aside", "1")
		if keepGoing {
			kept = settings.Dir
		}
		if !strings.HasPrefix(readFile(t, filepath.Join(kept, journal.FileName)), before) || strings.Count(before, `{"run"`) != 30 {
			t.Errorf("keep going %v: %s lacks the failed runs", keepGoing, kept)
		}
		if len(study.Runs) != 50 || (study.Runs[29].Status == target.Crashed) != keepGoing {
			t.Errorf("keep going %v: %d runs, the 30th %+v", keepGoing, len(study.Runs), study.Runs[29])
		}
	}
}

func TestATornLineIsSetAside(t *testing.T) {
	settings := tuner.Settings{Runs: 5, Dir: t.TempDir()}
	path := filepath.Join(mustTune(t, target.Func(bowl), settings).Dir, journal.FileName)
	writeFile(t, path, readFile(t, path)+`{"run":{"ind`)
	mustTune(t, target.Func(bowl), settings)
	if torn := readFile(t, filepath.Join(settings.Dir, "set-aside", "torn-lines.txt")); torn != `{"run":{"ind`+"\n" {
		t.Errorf("got %q", torn)
	}
}

func TestRunsThatFinishBesideAFatalErrorAreKept(t *testing.T) {
	study, err := tuner.Tune(t.Context(), plane(t), resultFunc(func(ctx context.Context, r target.Request) (target.Result, error) {
		if r.ConfigID == 1 {
			return target.Result{}, errors.New("abort")
		}
		<-ctx.Done()
		return target.Result{Cost: 1}, nil
	}), tuner.Settings{Workers: 4, Window: 4, Deterministic: true})
	if err == nil || len(study.Runs) != 3 {
		t.Errorf("%d runs, %v", len(study.Runs), err)
	}
}
