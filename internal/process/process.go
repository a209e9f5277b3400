// Package process runs a program so that nothing of it is left behind: not
// after a time limit, not after a cancellation, and not after this process is
// killed.
package process

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"

	"github.com/aeatune/aeatune/internal/stopwatch"
)

const (
	// grace is how long a program has between TERM and KILL.
	grace = 2 * time.Second
	// shortGrace replaces it at a limit on CPU time, which may be a few milliseconds.
	shortGrace = 100 * time.Millisecond
	// lingering is how long descendants may go on writing once the program has exited.
	lingering = 250 * time.Millisecond
	// signalSpread is how long we wait for our own cancellation when somebody else
	// seems to have ended the program. A scheduler signals all processes of a job,
	// in any order, and what the program did as it died must not pass for its result.
	signalSpread = 500 * time.Millisecond
)

// Command is a program to run. No shell reads its words.
type Command struct {
	Words          []string
	Dir            string   // empty for the working directory
	Stdin          *os.File // nil for no input
	Stdout, Stderr io.Writer

	// Wall and CPU are limits in seconds, or 0 for none. CPU time is summed
	// over the program and its descendants. Time in which this process is
	// suspended counts for neither.
	Wall, CPU float64
}

// Outcome says how a program ended.
type Outcome struct {
	Wall, CPU float64 // seconds
	Overran   bool    // it reached a limit
	Code      int     // the exit code; -1 after a signal
	Exit      string  // the same in words, such as "exit status 1"
}

// Run runs the command to its end. The error is that of ctx, or says why the
// program could not start.
func Run(ctx context.Context, command Command) (Outcome, error) {
	if err := ctx.Err(); err != nil {
		return Outcome{}, err
	}
	output, err := capture(command.Stdout, command.Stderr)
	if err != nil {
		return Outcome{}, err
	}
	defer output.close()
	child, err := start(command, output)
	output.release()
	if err != nil {
		return Outcome{}, err
	}
	defer child.tree.release()

	var outcome Outcome
	warned := warnedDuring(func() { outcome = child.watch(ctx, command) })
	outcome.Wall = child.clock.Stop().Seconds()
	switch {
	case outcome.Overran && command.CPU > 0:
		child.stop(shortGrace)
	case outcome.Overran || ctx.Err() != nil || !output.ended(lingering) || child.tree.seemsAlive():
		child.stop(grace)
	}
	<-child.exited
	if state := child.cmd.ProcessState; state != nil {
		outcome.Code, outcome.Exit = state.ExitCode(), state.String()
		outcome.CPU = max(outcome.CPU, child.tree.finalCPU(state))
	}
	if !outcome.Overran && (warned || outcome.Exit == "signal: terminated") {
		select {
		case <-ctx.Done():
		case <-time.After(signalSpread):
		}
	}
	outcome.Overran = outcome.Overran || command.CPU > 0 && outcome.CPU >= command.CPU
	return outcome, ctx.Err()
}

// child is a program that has started.
type child struct {
	cmd    *exec.Cmd
	tree   *tree
	clock  *stopwatch.Stopwatch
	exited chan struct{}
}

func start(command Command, output *output) (*child, error) {
	cmd := exec.Command(command.Words[0], command.Words[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = command.Dir, output.writers[0], output.writers[1]
	if command.Stdin != nil {
		cmd.Stdin = command.Stdin
	}
	clock := stopwatch.Start()
	tree, err := startTree(cmd)
	if err != nil {
		clock.Stop()
	}
	if errors.Is(err, syscall.ENOEXEC) && command.Words[0] != shell {
		// Like execvp, take a file without a #! line for a shell script.
		command.Words = append([]string{shell, cmd.Path}, command.Words[1:]...)
		return start(command, output)
	} else if err != nil {
		return nil, err
	}
	c := &child{cmd: cmd, tree: tree, clock: clock, exited: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // ProcessState tells the same
		close(c.exited)
	}()
	return c, nil
}

const shell = "/bin/sh"

// watch waits until the program exits, reaches a limit or is no longer wanted.
func (c *child) watch(ctx context.Context, command Command) Outcome {
	var deadline, poll <-chan time.Time
	if command.Wall > 0 {
		deadline = time.After(duration(command.Wall))
	}
	meter := meter{limit: command.CPU}
	for {
		if command.CPU > 0 {
			poll = time.After(meter.pause())
		}
		select {
		case <-c.exited:
			return Outcome{CPU: meter.used}
		case <-ctx.Done():
			return Outcome{}
		case <-deadline:
			left := duration(command.Wall) - c.clock.Elapsed()
			if left <= 0 {
				return Outcome{CPU: meter.used, Overran: true}
			}
			deadline = time.After(left)
		case <-poll:
			wall := c.clock.Elapsed().Seconds()
			if meter.record(wall, c.tree.cpu(wall)); meter.exhausted() {
				return Outcome{CPU: meter.used, Overran: true}
			}
		}
	}
}

// stop asks the whole tree to end, and kills what is left after the grace.
func (c *child) stop(grace time.Duration) {
	c.tree.terminate()
	deadline := time.Now().Add(grace)
	select {
	case <-c.exited:
	case <-time.After(grace):
	}
	for pause := time.Millisecond; c.tree.alive(); pause = min(2*pause, 50*time.Millisecond) {
		late := time.Since(deadline)
		if late >= 0 {
			c.tree.kill() // again and again, for those forked in between
		}
		if late > time.Second {
			break // stuck in the kernel, or not ours to kill
		}
		time.Sleep(pause)
	}
	c.tree.kill()
}

// duration converts seconds, of which 30 years are as good as more.
func duration(seconds float64) time.Duration {
	return time.Duration(min(seconds, 1e9) * float64(time.Second))
}
