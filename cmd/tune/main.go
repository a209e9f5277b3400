// Command tune finds good parameter settings for an algorithm on a set of
// problem instances, says how sure it is, and shows why.
package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/aeatune/aeatune/internal/input"
)

const (
	exitFailed      = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root, began := newRootCommand()
	root.SetArgs(joinIraceBooleans(args))
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(showNotices(ctx, root))
	switch {
	case err == nil:
		return 0
	case ctx.Err() != nil && errors.Is(err, ctx.Err()):
		note(root, "tune: interrupted")
		return exitInterrupted
	case !*began:
		note(root, "tune: %v\nSee '%s --help'.", err, cmd.CommandPath())
		return exitBadInput
	}
	note(root, "tune: %v", err)
	if input.IsBad(err) {
		return exitBadInput
	}
	return exitFailed
}
