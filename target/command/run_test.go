//go:build unix

package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
)

// runScript runs a shell script as the program of a spec, with more words after it.
func runScript(t *testing.T, spec Spec, script string, r target.Request) (target.Result, error) {
	t.Helper()
	spec.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(spec.Dir, "script"), []byte(script), 0o644); err != nil {
		t.Fatal(err)
	}
	spec.Words = append([]string{"sh", "script"}, spec.Words...)
	program, err := New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return program.Run(t.Context(), r)
}

func TestAnswers(t *testing.T) {
	const (
		result   = "echo 'Result of this algorithm run: "
		failOnce = "[ -e tried ] && echo 1 && exit; touch tried; "
	)
	irace, classic, smac3 := Spec{Protocol: Irace}, Spec{Protocol: Classic}, Spec{Protocol: SMAC3}
	lengths := Spec{Protocol: Classic, RunLength: 50, LengthPenalty: 10}
	timed := func(spec Spec) Spec { spec.Time = true; return spec }
	for _, c := range []struct {
		spec          Spec
		script        string
		status        target.Status
		cost, seconds float64 // seconds 0: measured
		cause         string
	}{
		{script: `printf '1\ncost 2.5 after 9\r\n\n  \n'; echo 7 >&2`, cost: 2.5},
		{script: `printf '\033[32m4\033[0m'`, cost: 4},
		{script: "yes 1 | head -c 2000000; echo 3", cost: 3},
		{script: "printf '6 '; head -c 2000000 /dev/zero | tr '\\0' x", cost: 6},
		{script: "echo 5; exit 10", cost: 5},
		{script: "echo 5; exit 1", status: target.Crashed, cause: "exit status 1"},
		{script: "echo 5; kill -KILL $$", status: target.Crashed, cause: "killed"},
		{script: "cat", status: target.NoCost, cause: "nothing"},
		{script: "echo 5; echo done", status: target.NoCost, cause: "no number"},
		{script: "echo nan", status: target.NoCost, cause: "finite"},
		{script: "echo -inf", status: target.NoCost, cause: "finite"},
		{spec: Spec{Timeout: 0.02}, script: "echo 1; sleep 300", status: target.TimedOut},
		{spec: timed(Spec{}), script: "exit 1", status: target.Crashed},

		{spec: irace, script: "echo 3 0.25", cost: 3, seconds: 0.25},
		{spec: irace, script: "echo 3; echo 0.25 >&2", cost: 3, seconds: 0.25},
		{spec: irace, script: "echo starting; echo 3; echo warning >&2", cost: 3},
		{spec: irace, script: "echo error in line 3", status: target.NoCost},
		{spec: irace, script: "echo 3; exit 10", status: target.Crashed},
		{spec: timed(irace), script: "echo 2 2", cost: 2, seconds: 2},
		{spec: timed(irace), script: "echo 100 100.01", status: target.TimedOut, cost: 100, seconds: 100.01},
		{spec: timed(irace), script: "echo 1000 100", status: target.TimedOut, cost: 1000, seconds: 100},
		{spec: Spec{Protocol: Irace, Bound: true}, script: "echo 1000 100", cost: 1000, seconds: 100},
		{spec: Spec{Protocol: Irace, Retries: 1}, script: failOnce + "exit 1", cost: 1},
		{spec: Spec{Protocol: Irace, Retries: 1}, script: failOnce + "echo Inf", status: target.NoCost, cause: "rejected"},
		{spec: irace, script: failOnce + "exit 1", status: target.Crashed},

		{spec: classic, script: result + "UNSAT, 1.5, 0, -7, 77, a: b, c'; seq 100; exit 3", cost: -7, seconds: 1.5},
		{spec: classic, script: "echo '  Final result for ParamILS: sat,1,0,2,77'", cost: 2, seconds: 1},
		{spec: classic, script: result + "TIMEOUT, 100, 0, 9, 77'", cost: 9, seconds: 100},
		{spec: classic, script: result + "CRASHED, 0, 0, 0, 77'", status: target.Crashed},
		{spec: classic, script: result + "FINE, 0, 0, 0, 77'", status: target.Crashed, cause: "FINE"},
		{spec: classic, script: result + "SAT, 1'", status: target.NoCost},
		{spec: classic, script: "echo 1", status: target.NoCost, cause: "Result of"},
		{spec: timed(classic), script: result + "SAT, 1.5, 0, 0, 77'", cost: 1.5, seconds: 1.5},
		{spec: timed(classic), script: result + "SAT, 0, 0, 0, 77'", cost: 1e-4, seconds: 1e-4},
		{spec: timed(classic), script: result + "SAT, 100, 0, 0, 77'", status: target.TimedOut, seconds: 100},
		{spec: timed(classic), script: result + "TIMEOUT, 99, 0, 0, 77'", status: target.TimedOut, seconds: 99},
		{spec: timed(classic), script: result + "SAT, -1, 0, 0, 77'", status: target.NoCost},
		{spec: lengths, script: result + "SAT, 1.5, 40, 7, 77'", cost: 40, seconds: 1.5},
		{spec: lengths, script: result + "SAT, 1.5, 50, 7, 77'", cost: 50},
		{spec: lengths, script: result + "SAT, 1.5, 51, 7, 77'", cost: 500},
		{spec: lengths, script: result + "TIMEOUT, 100, 3, 7, 77'", cost: 500, seconds: 100},
		{spec: lengths, script: result + "SAT, 1.5, -1, 7, 77'", status: target.NoCost, cause: "no run length"},
		{spec: lengths, script: result + "CRASHED, 0, 0, 0, 77'", status: target.Crashed},
		{spec: Spec{Protocol: Classic, LengthPenalty: 10}, script: result + "TIMEOUT, 100, 3, 7, 77'", status: target.TimedOut},
		{spec: Spec{Protocol: AClib}, script: result + `{"status": "SUCCESS", "cost": 1.5, "runtime": 0.3, "misc": ""}'
			echo 'Result for ParamILS: SUCCESS, 0.3, -1, 0, 77'`, cost: 1.5, seconds: 0.3},
		{spec: Spec{Protocol: AClib}, script: result + `{"cost": Infinity, "status": "SUCCESS"}'`, status: target.NoCost},

		{spec: smac3, script: "echo status=loading; echo 'cost=0.5; runtime=1.2; additional_info=a=b'; echo bye; exit 1", cost: 0.5, seconds: 1.2},
		{spec: smac3, script: "echo 'cost = 1;'; echo 'status = MEMORYOUT'", status: target.Crashed, cause: "MEMORYOUT"},
		{spec: smac3, script: "echo 'cost=1; status=TIMEOUT'", status: target.TimedOut},
		{spec: smac3, script: "echo cost=0.5,0.4", status: target.NoCost, cause: "single"},
		{spec: timed(smac3), script: "echo cost=4", cost: 4, seconds: 4},
	} {
		r := request(t)
		r.Cutoff = 100
		got, err := runScript(t, c.spec, c.script, r)
		if err != nil || got.Status != c.status || got.Cost != c.cost || !strings.Contains(got.Cause, c.cause) ||
			got.Seconds <= 0 || c.seconds != 0 && got.Seconds != c.seconds {
			t.Errorf("%s %q: got %+v, %v", c.spec.Protocol, c.script, got, err)
		}
	}
}

func TestAbortStopsTheTuning(t *testing.T) {
	_, err := runScript(t, Spec{Protocol: Classic}, "echo no licence >&2; echo 'Result for SMAC: ABORT, 0, 0, 0, 1'", request(t))
	if err == nil || !strings.Contains(err.Error(), "ABORT") || !strings.Contains(err.Error(), "no licence") {
		t.Errorf("got %v", err)
	}
}

func TestUsersTextArrivesIntact(t *testing.T) {
	r := request(t)
	r.Instance = `my "odd" $HOME's {seed}; *.cnf`
	got, err := runScript(t, Spec{Words: []string{"{instance}"}}, `seq 500 >&2; echo "$# <$1>" >&2; exit 3`, r)
	if err != nil || !strings.HasPrefix(got.Detail, "command: sh script ") || !strings.HasSuffix(got.Detail, "500\n  1 <"+r.Instance+">") || len(got.Detail) > 300 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestListedSeedsAreTheOnlyOnesUsed(t *testing.T) {
	spec := Spec{Words: []string{"{seed}"}, Instances: map[string]Instance{"a.cnf": {Seeds: []int64{11, 22}}}}
	if got, err := runScript(t, spec, "echo $1", request(t)); err != nil || got.Cost != 22 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCPUTimeIsTheCostAndTheCutoffAppliesToIt(t *testing.T) {
	r := request(t)
	solved, err := runScript(t, Spec{Time: true}, "sleep 0.3; exit 20", r)
	if err != nil || solved.Status != target.OK || solved.Cost <= 0 || solved.Cost >= 0.3 || solved.Seconds != solved.Cost {
		t.Errorf("got %+v, %v", solved, err)
	}
	r.Cutoff = 0.02
	if cut, err := runScript(t, Spec{Time: true}, "while :; do :; done", r); err != nil || cut.Status != target.TimedOut {
		t.Errorf("got %+v, %v", cut, err)
	}
}

func TestWhatCannotRunIsFoundAtOnce(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "plain.py"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	for want, spec := range map[string]Spec{
		"is empty":             {},
		"on PATH":              {Words: []string{"no-such-solver"}},
		"there is no file":     {Words: []string{"./solver"}, Dir: dir},
		"chmod +x":             {Words: []string{"./plain.py"}, Dir: dir},
		"is a folder":          {Words: []string{dir}},
		"put env before":       {Words: []string{"THREADS=1", "sh"}},
		"no such folder":       {Words: []string{"sh"}, Dir: filepath.Join(dir, "arena")},
		`did you mean "irace"`: {Words: []string{"sh"}, Protocol: "irase"},
	} {
		_, err := New(spec)
		// The program's absence is a failure of the work; the rest is bad input.
		if err == nil || !strings.Contains(err.Error(), want) || input.IsBad(err) == strings.HasPrefix(err.Error(), "nothing can run") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAScriptSavedOnWindowsIsExplained(t *testing.T) {
	path := filepath.Join(t.TempDir(), "runner")
	if err := os.WriteFile(path, []byte("#!/bin/sh\r\necho 1\r\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	program, err := New(Spec{Words: []string{path}})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := program.Run(t.Context(), request(t)); err != nil || got.Status != target.Crashed || !strings.Contains(got.Cause, "carriage return") {
		t.Errorf("got %+v, %v", got, err)
	}
}
