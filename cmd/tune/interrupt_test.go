//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/aeatune/aeatune/tuner"
)

// workshop is a folder with a space and a target script.
type workshop struct {
	*testing.T
	dir string
}

func newWorkshop(t *testing.T, script string) workshop {
	t.Parallel()
	w := workshop{t, t.TempDir()}
	for name, text := range map[string]string{"space.pcs": "x integer [0, 999] [500]\ny integer [0, 999] [500]\n", "target.sh": script} {
		if err := os.WriteFile(filepath.Join(w.dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return w
}

func (w workshop) tuneRun(out string, workers int) *exec.Cmd {
	cmd := exec.CommandContext(w.Context(), "tune", "run", "--space", "space.pcs", "--target", "sh target.sh {x} {y} {seed}",
		"--runs", "60", "--workers", strconv.Itoa(workers), "--out", out)
	cmd.Dir, cmd.Stdout, cmd.Stderr = w.dir, new(bytes.Buffer), new(bytes.Buffer)
	if err := cmd.Start(); err != nil {
		w.Fatal(err)
	}
	return cmd
}

func (w workshop) lines(name string) []string {
	text, _ := os.ReadFile(filepath.Join(w.dir, name))
	return slices.Collect(strings.Lines(string(text)))
}

func (w workshop) await(what string, happened func() bool) {
	for start := time.Now(); !happened(); time.Sleep(2 * time.Millisecond) {
		if time.Since(start) > 2*time.Minute {
			w.Fatal("gave up waiting for", what)
		}
	}
}

func (w workshop) history(out string, cmd *exec.Cmd) (lines []string) {
	if err := cmd.Wait(); err != nil {
		w.Fatal(err, cmd.Stderr)
	}
	study, err := tuner.Open(filepath.Join(w.dir, out))
	if err != nil {
		w.Fatal(err)
	}
	for _, run := range study.Runs {
		lines = append(lines, fmt.Sprint(run.Index, run.Config, run.Seed, run.Cost))
	}
	return append(lines, study.Best.String())
}

func TestKillingLosesOnlyTheRunsInFlight(t *testing.T) {
	w := newWorkshop(t, `echo >> tally; sleep 0.0$(($$ % 4)); echo $((($1 - 200) * ($1 - 200) + $2 + $3 % 50))`)
	want := w.history("calm", w.tuneRun("calm", 2))
	const kills, workers = 5, 4
	for kill := range kills {
		cmd := w.tuneRun("killed", workers)
		w.await("more runs", func() bool { return len(w.lines("killed/journal.jsonl")) > 9*(kill+1) })
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
	if got := w.history("killed", w.tuneRun("killed", 1)); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if made := len(w.lines("tally")); made > 2*60+kills*workers {
		t.Errorf("the two studies made %d runs", made)
	}
}

func TestCtrlCStopsTheChildrenAndSaysHowToResume(t *testing.T) {
	w := newWorkshop(t, `echo >> tally; if [ $(wc -l < tally) -gt 10 ]; then echo $$ >> hung; exec sleep 600; fi; echo $1`)
	cmd := w.tuneRun("study", 2)
	w.await("two runs to hang", func() bool { return len(w.lines("hung")) == 2 })

	second := w.tuneRun("study", 1)
	if _ = second.Wait(); second.ProcessState.ExitCode() != exitBadInput || !strings.Contains(fmt.Sprint(second.Stderr), "in use") {
		t.Errorf("a second writer: %v, %v", second.ProcessState, second.Stderr)
	}

	_ = cmd.Process.Signal(os.Interrupt)
	_ = cmd.Wait()
	if cmd.ProcessState.ExitCode() != exitInterrupted || !strings.Contains(fmt.Sprint(cmd.Stdout), "Best so far") ||
		!strings.Contains(fmt.Sprint(cmd.Stderr), "same command again to resume") {
		t.Errorf("%v\n%v\n%v", cmd.ProcessState, cmd.Stdout, cmd.Stderr)
	}
	for _, line := range w.lines("hung") {
		if pid, _ := strconv.Atoi(strings.TrimSpace(line)); syscall.Kill(pid, 0) == nil {
			t.Errorf("child %d is still there", pid)
		}
	}
}
