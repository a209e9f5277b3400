//go:build unix

package main

import (
	"os/exec"
	"strings"
	"testing"
)

// The target suspends itself and its parent for longer than the limit, as a
// scheduler does to a job.
const suspending = `
if [ ! -e once ]; then
	touch once
	(sleep 3.5; kill -CONT $PPID $$) &
	kill -STOP $PPID $$
	sleep 0.3
fi
echo 1`

func TestSuspendedRunIsNoTimeOut(t *testing.T) {
	for _, flags := range []string{"--timeout 3s", "--timeout 3s --launcher env", "--timeout 1s --objective time"} {
		t.Run(flags, func(t *testing.T) {
			w := newWorkshop(t, suspending)
			cmd := exec.CommandContext(t.Context(), "tune", append([]string{"run", "--target", "sh target.sh {params}"},
				strings.Fields("--space space.pcs --runs 1 --workers 1 --out study "+flags)...)...)
			cmd.Dir = w.dir
			output, err := cmd.CombinedOutput()
			if journal := strings.Join(w.lines("study/journal.jsonl"), ""); err != nil || !strings.Contains(journal, `"run"`) || strings.Contains(journal, `"status"`) {
				t.Errorf("%v\n%s\n%s", err, output, journal)
			}
		})
	}
}
