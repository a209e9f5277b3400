//go:build unix

package workers

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// TestMain makes the test binary a worker when a pool launches it.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == "worker" {
		if err := Serve(context.Background(), os.Stdin, os.Stdout, openFake); err != nil {
			fmt.Fprintln(os.Stderr, err)
		}
		return
	}
	os.Exit(m.Run())
}

// fake costs its factor times x plus the seed, unless the instance is an order
// to misbehave, with a file that shows whether it has been obeyed.
type fake float64

func openFake(description json.RawMessage) (target.Target, error) {
	var factor fake
	return &factor, json.Unmarshal(description, &factor)
}

func (f fake) Run(ctx context.Context, r target.Request) (target.Result, error) {
	order, file, _ := strings.Cut(r.Instance, " ")
	first := os.Mkdir(file, 0o755) == nil
	switch {
	case order == "die" || order == "die-once" && first:
		os.Exit(1)
	case order == "freeze-once" && first:
		_ = syscall.Kill(os.Getpid(), syscall.SIGSTOP)
		fallthrough
	case order == "hang":
		<-ctx.Done()
		return target.Result{}, ctx.Err()
	case order == "crash":
		return target.Result{Status: target.Crashed, Cause: "signal: terminated"}, nil
	case order == "abort":
		return target.Result{}, errors.New("ABORT")
	}
	return target.Result{Cost: float64(f)*r.Config.Float("x") + float64(r.Seed), Seconds: 0.125}, nil
}

// setting has x = 0.25.
func setting(t *testing.T) spaces.Config {
	space, err := spaces.New(spaces.Real("x", 0, 1).Default("0.25"))
	if err != nil {
		t.Fatal(err)
	}
	return space.Default()
}

// launched starts a pool whose launcher is a shell script, run in a folder of
// its own. It returns the pool's way to run a target.
func launched(t *testing.T, script string, workers int, silence time.Duration) func(context.Context, string, target.Request) (target.Result, error) {
	t.Helper()
	t.Parallel()
	pool, err := newCluster([]string{"sh", "-c", `cd "$0" && ` + script, t.TempDir()}, workers, silence, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(pool.Close)
	config := setting(t)
	return func(ctx context.Context, description string, r target.Request) (target.Result, error) {
		remoteTarget, err := pool.Target(json.RawMessage(description), config.Space())
		if r.Config = config; err != nil {
			return target.Result{}, err
		}
		return remoteTarget.Run(ctx, r)
	}
}

const direct = `exec "$@"`

func TestEveryRunGetsItsOwnResult(t *testing.T) {
	for name, script := range map[string]string{
		"direct":            direct,
		"chatty login":      `echo Welcome; printf 'no line end'; ` + direct,
		"all but one queue": `mkdir taken || sleep 300; ` + direct,
		"refused at first":  `mkdir refused && exit 1; ` + direct,
		"all but one fail":  `mkdir taken || exit 1; sleep 1; ` + direct,
	} {
		t.Run(name, func(t *testing.T) {
			run := launched(t, script, 3, time.Hour)
			var runs conc.WaitGroup
			for i := range 20 {
				runs.Go(func() {
					got, err := run(t.Context(), fmt.Sprint(400*i), target.Request{Seed: int64(i)})
					if err != nil || got.Cost != float64(101*i) || got.Seconds != 0.125 {
						t.Errorf("run %d: got %+v, %v", i, got, err)
					}
				})
			}
			runs.Wait()
		})
	}
}

func TestALostWorkerCostsNoResult(t *testing.T) {
	for order, silence := range map[string]time.Duration{"die-once": time.Hour, "freeze-once": 500 * time.Millisecond} {
		t.Run(order, func(t *testing.T) {
			run := launched(t, direct, 2, silence)
			got, err := run(t.Context(), "4", target.Request{Instance: order + " " + t.TempDir() + "/done", Seed: 1})
			if err != nil || got.Status != target.OK || got.Cost != 2 {
				t.Errorf("got %+v, %v", got, err)
			}
		})
	}
}

func TestARunThatEndsEveryWorkerFailsInTheEnd(t *testing.T) {
	got, err := launched(t, direct, 1, time.Hour)(t.Context(), "1", target.Request{Instance: "die"})
	if err != nil || got.Status != target.Crashed || !strings.Contains(got.Cause, "workers were lost") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestWhatCannotWorkIsAnError(t *testing.T) {
	for want, c := range map[string]struct{ script, description, instance string }{
		"invalid partition":     {"echo invalid partition >&2; exit 1", "1", ""},
		"worker is version 0.0": {`echo '{"tune":"ready","version":"0.0","result":[]}'; cat >/dev/null`, "1", ""},
		"echoes its input":      {"cat", "1", ""},
		"cannot run the target": {direct, `"text"`, ""},
		"ABORT":                 {direct, "1", "abort"},
	} {
		t.Run(want, func(t *testing.T) {
			_, err := launched(t, c.script, 2, time.Hour)(t.Context(), c.description, target.Request{Instance: c.instance})
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func await(file string) {
	for _, err := os.Stat(file); err != nil; _, err = os.Stat(file) {
		time.Sleep(5 * time.Millisecond)
	}
}

func TestCancellingARunKeepsItsWorker(t *testing.T) {
	run, started := launched(t, "mkdir only-once && "+direct, 1, time.Hour), t.TempDir()+"/started"
	ctx, cancel := context.WithCancel(t.Context())
	go func() { await(started); cancel() }()
	if _, err := run(ctx, "1", target.Request{Instance: "hang " + started}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if got, err := run(t.Context(), "8", target.Request{}); err != nil || got.Cost != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAWorkerThatIsEndedReportsNothing(t *testing.T) {
	space, _ := json.Marshal(setting(t).Space())
	for name, order := range map[string]string{"tuner gone": "hang", "signalled after its target": "crash"} {
		started := t.TempDir() + "/started"
		stdin, orders := io.Pipe()
		ctx, signal := context.WithCancel(t.Context())
		var stdout bytes.Buffer
		go func() {
			_ = send(orders, message{Kind: run, Definition: &definition{json.RawMessage("1"), space}, Request: &request{Request: target.Request{Instance: order + " " + started}}})
			if await(started); order == "crash" {
				signal()
			}
			orders.Close()
		}()
		_ = Serve(ctx, stdin, &stdout, openFake)
		if signal(); strings.Contains(stdout.String(), done) {
			t.Errorf("%s: got %s", name, &stdout)
		}
	}
}

func TestAWorkerRefusesAnotherVersion(t *testing.T) {
	err := Serve(t.Context(), strings.NewReader(`{"tune":"set-up","version":"0.0"}`), io.Discard, openFake)
	if err == nil || !strings.Contains(err.Error(), "the tuner is version 0.0") {
		t.Errorf("got %v", err)
	}
}
