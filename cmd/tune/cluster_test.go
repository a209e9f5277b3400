//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aeatune/aeatune/tuner"
)

// output runs a program in dir and returns all that it printed.
func output(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = dir
	printed, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, printed)
	}
	return string(printed)
}

// historyOf gives a study's runs and winner, without the times.
func historyOf(t *testing.T, dir string) (lines []string) {
	t.Helper()
	study, err := tuner.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, run := range slices.Concat(study.Runs, study.Tests) {
		lines = append(lines, fmt.Sprintln(run.Index, run.Config, run.Instance, run.Seed, run.Status, run.Cost))
	}
	return append(lines, study.Best.String())
}

// troubledSolver crashes for the largest x. In its 12th run, and once only, it
// carries out the command in the file "trouble" and waits to be ended, with a
// false cost as its last words.
const troubledSolver = `
echo >>calls
if [ -e trouble ] && [ "$(wc -l <calls)" -ge 12 ] && mkdir troubled; then
	. ./trouble
	sleep 300
	echo -1 && exit
fi
[ "$3" -lt 97 ] && echo $((($3 - 30) * ($3 - 30) + $1 + $2 % 7))
`

// sameHistoryThrough compares studies made through a launcher with local ones.
func sameHistoryThrough(t *testing.T, launcher, trouble string) {
	dir := t.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	write("space.pcs", "x integer [0, 100] [60]\ny real [0, 1] [0.5]\n")
	write("train", "1\n2\n3\n")
	write("solver", troubledSolver)
	for name, args := range map[string][]string{
		"program": {"--space", "space.pcs", "--target", "sh solver {instance} {seed} {x} {y}", "--instance-list", "train"},
		"builtin": {"--algorithm", "ade", "--problem", "pfsp", "--instances", "ta001", "--evals", "500"},
	} {
		args = append([]string{"run", "--runs", "40", "--workers", "3"}, args...)
		output(t, dir, "tune", append(args, "--out", name+"-local")...)
		if name == "program" {
			write("calls", "")
			write("trouble", trouble)
		}
		output(t, dir, "tune", append(args, "--out", name, "--launcher", launcher)...)
		local, launched := historyOf(t, filepath.Join(dir, name+"-local")), historyOf(t, filepath.Join(dir, name))
		if len(local) != 41 || !slices.Equal(local, launched) {
			t.Errorf("%s: locally\n%s\nbut through %s\n%s", name, local, launcher, launched)
		}
	}
	if calls, err := os.ReadFile(filepath.Join(dir, "calls")); err != nil || len(calls) != 41 {
		t.Errorf("%d calls, want the 40 of the budget and the one that was lost; %v", len(calls), err)
	}
}

func TestAKilledWorkerLeavesTheHistoryAsItIs(t *testing.T) {
	t.Parallel()
	sameHistoryThrough(t, "env", "kill -KILL $PPID")
}

// The test cluster has two processors, so one of the three workers is queued.
func TestSlurmLeavesTheHistoryAsItIs(t *testing.T) {
	if os.Getenv("TUNE_TEST_SLURM") == "" {
		t.Skip("needs the Slurm that .ci/slurm starts")
	}
	sameHistoryThrough(t, "srun --ntasks=1", "scancel $SLURM_JOB_ID")
	if jobs := output(t, "", "squeue", "--noheader", "--states=pending"); strings.TrimSpace(jobs) != "" {
		t.Errorf("left in the queue:\n%s", jobs)
	}
}
