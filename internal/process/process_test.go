//go:build unix

package process

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// TestMain lets the test binary stand in for a tuner that is to be killed.
func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[1] == "tuner" {
		_, _ = Run(context.Background(), script(".", os.Args[2]))
		return
	}
	os.Exit(m.Run())
}

func script(dir, text string) Command {
	return Command{Words: []string{shell, "-c", text}, Dir: dir, Stdout: &Tail{}, Stderr: &Tail{}}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// awaitID returns the process id that a script writes to the file "id".
func awaitID(t *testing.T, dir string) (id int) {
	t.Helper()
	eventually(t, "the script starts", func() bool {
		text, _ := os.ReadFile(filepath.Join(dir, "id"))
		id, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		return id > 0
	})
	return id
}

func ended(id int) bool {
	stat, _ := os.ReadFile("/proc/" + strconv.Itoa(id) + "/stat")
	return syscall.Kill(id, 0) != nil || bytes.Contains(stat, []byte(") Z "))
}

func needLinux(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux shows a running program's descendants")
	}
}

const sleeper = `sh -c 'echo $$ >id; exec sleep 300'`

func TestCancellingEndsEveryDescendant(t *testing.T) {
	for name, text := range map[string]string{
		"child":                    sleeper + "; true",
		"deaf to TERM":             "trap '' TERM; " + sleeper + "; true",
		"stopped":                  `sh -c 'echo $$ >id; kill -STOP $$'; true`,
		"linux: own group":         "timeout 300 " + sleeper + "; true",
		"linux: orphan in session": "(setsid " + sleeper + " >/dev/null 2>&1 &); sleep 300",
		"linux: no environment":    "env -i setsid " + sleeper + "; true",
	} {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); strings.HasPrefix(name, "linux") {
				needLinux(t)
			}
			dir := t.TempDir()
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			failed := make(chan error, 1)
			go func() { _, err := Run(ctx, script(dir, text)); failed <- err }()
			id := awaitID(t, dir)
			cancel()
			if err := <-failed; !errors.Is(err, context.Canceled) || !ended(id) {
				t.Errorf("got %v; the descendant has ended: %v", err, ended(id))
			}
		})
	}
}

func TestAProgramMayTidyUpBeforeItIsKilled(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	command := script(dir, "trap 'echo tidied; exit' TERM; "+sleeper+" & wait")
	returned := make(chan struct{})
	go func() { _, _ = Run(ctx, command); close(returned) }()
	awaitID(t, dir)
	cancel()
	<-returned
	if got := command.Stdout.(*Tail).Lines(); len(got) != 1 || got[0] != "tidied" {
		t.Errorf("got %q", got)
	}
}

func TestADescendantThatHoldsThePipeIsEnded(t *testing.T) {
	dir := t.TempDir()
	command := script(dir, "sleep 300 & echo $! >id; echo 7")
	outcome, err := Run(t.Context(), command)
	if got := command.Stdout.(*Tail).Lines(); err != nil || outcome.Code != 0 || outcome.Overran || len(got) != 1 || !ended(awaitID(t, dir)) {
		t.Errorf("got %q, %+v, %v", got, outcome, err)
	}
}

func TestDescendantsDoNotOutliveAKilledTuner(t *testing.T) {
	t.Parallel()
	self, _ := os.Executable()
	tuner := exec.Command(self, "tuner", "trap '' TERM; sleep 0.2; "+sleeper+"; true")
	tuner.Dir = t.TempDir()
	if err := tuner.Start(); err != nil {
		t.Fatal(err)
	}
	id := awaitID(t, tuner.Dir)
	if err := tuner.Process.Kill(); err != nil || tuner.Wait() == nil {
		t.Fatalf("the tuner was not killed: %v", err)
	}
	eventually(t, "the grandchild ends", func() bool { return ended(id) })
}

func TestAProgramThatDiesWithItsJobHasNoResult(t *testing.T) {
	for _, death := range []string{"kill -TERM $$", "sleep 0.1; kill -CONT $PPID; sleep 0.1"} {
		dir := t.TempDir()
		ctx, cancel := context.WithCancel(t.Context())
		failed := make(chan error, 1)
		go func() { _, err := Run(ctx, script(dir, "echo $$ >id; "+death)); failed <- err }()
		id := awaitID(t, dir)
		eventually(t, "it dies", func() bool { return ended(id) })
		time.Sleep(signalSpread / 25)
		if cancel(); <-failed == nil {
			t.Errorf("%s: got a result", death)
		}
	}
}

func TestAScriptNeedsNoInterpreterLine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "runner")
	if err := os.WriteFile(path, []byte("exit $1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	if outcome, err := Run(t.Context(), Command{Words: []string{path, "3"}, Stdout: &Tail{}, Stderr: &Tail{}}); err != nil || outcome.Code != 3 {
		t.Errorf("got %+v, %v", outcome, err)
	}
}

// BenchmarkOverhead compares a run with what os/exec alone takes.
func BenchmarkOverhead(b *testing.B) {
	b.Run("process", func(b *testing.B) {
		for b.Loop() {
			_, _ = Run(b.Context(), Command{Words: []string{"true"}, Stdout: &Tail{}, Stderr: &Tail{}})
		}
	})
	b.Run("exec", func(b *testing.B) {
		for b.Loop() {
			_, _ = exec.Command("true").Output()
		}
	})
}
