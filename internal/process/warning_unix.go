//go:build unix

package process

import (
	"os"
	"os/signal"
	"syscall"
)

// warnedDuring reports whether CONT arrived while work was done. Slurm sends it
// to a whole job just before TERM.
func warnedDuring(work func()) bool {
	warnings := make(chan os.Signal, 1)
	signal.Notify(warnings, syscall.SIGCONT)
	work()
	signal.Stop(warnings) // waits for a signal that is on its way
	return len(warnings) > 0
}
