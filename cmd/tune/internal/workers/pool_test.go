//go:build unix

package workers

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/sourcegraph/conc/iter"

	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/command"
)

// scripts returns targets that share a pool, and each run a script in one folder.
func scripts(t *testing.T, workers int, texts ...string) (targets []target.Target, dir string) {
	t.Helper()
	pool, err := Start("", workers, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(pool.Close)
	dir = t.TempDir()
	for _, text := range texts {
		script, err := pool.Target(targetspec.Spec{Command: &command.Spec{Words: []string{"sh", "-c", text}, Dir: dir}}, nil)
		if err != nil {
			t.Fatal(err)
		}
		targets = append(targets, script)
	}
	return targets, dir
}

func TestTargetsShareTheWorkers(t *testing.T) {
	// The cost is the number of runs in progress. The first two wait for each other.
	const count = `touch $$.run; until [ -e met ] || [ $(ls *.run | wc -l) -gt 1 ]; do sleep 0.01; done
		n=$(ls *.run | wc -l); sleep 0.03; touch met; rm $$.run; echo $n`
	targets, _ := scripts(t, 2, slices.Repeat([]string{count}, 8)...)
	request := target.Request{Config: setting(t)}
	costs, err := iter.Mapper[target.Target, float64]{MaxGoroutines: len(targets)}.MapErr(targets, func(script *target.Target) (float64, error) {
		result, err := (*script).Run(t.Context(), request)
		return result.Cost, err
	})
	if err != nil || slices.Max(costs) != 2 {
		t.Errorf("runs in progress: %v, %v", costs, err)
	}
}

func TestARunThatWaitsForAWorkerCanBeCancelled(t *testing.T) {
	targets, dir := scripts(t, 1, "touch started; sleep 60", "touch second; echo 1")
	request := target.Request{Config: setting(t)}
	busy, release := context.WithCancel(t.Context())
	go func() { _, _ = targets[0].Run(busy, request) }()
	await(dir + "/started")
	waiting, cancel := context.WithCancel(t.Context())
	go cancel()
	if _, err := targets[1].Run(waiting, request); !errors.Is(err, context.Canceled) || input.Exists(dir+"/second") {
		t.Errorf("got %v", err)
	}
	release()
	if result, err := targets[1].Run(t.Context(), request); err != nil || result.Cost != 1 {
		t.Errorf("with the worker free again: %+v, %v", result, err)
	}
}

func TestStart(t *testing.T) {
	if pool, err := Start(" ", 0, nil); err != nil || pool.Size() != runtime.GOMAXPROCS(0) {
		t.Errorf("by default: %+v, %v", pool, err)
	}
	for launcher, workers := range map[string]int{"": mostWorkers + 1, "srun 'open": 1, "./no-such-launcher": 1} {
		if _, err := Start(launcher, workers, nil); !input.IsBad(err) {
			t.Errorf("%d workers behind %q: got %v", workers, launcher, err)
		}
	}
}
