package command

import (
	"context"
	"errors"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/aeatune/aeatune/internal/notice"
	"github.com/aeatune/aeatune/internal/stopwatch"
	"github.com/aeatune/aeatune/target"
)

const (
	// callerSilence is how long a caller may write nothing, or no proper answer, before it gets a hint.
	callerSilence = 5 * time.Second
	// callerGone is how long we wait for our own interruption when the caller has
	// left, since Ctrl-C reaches both. Meanwhile its last answers are recorded.
	callerGone = 200 * time.Millisecond
)

var errCallerGone = errors.New("stdin has ended with requests unanswered; the runs that were answered are kept")

// IsCaller reports whether the target is the program that started this one.
func (s Spec) IsCaller() bool { return len(s.Words) == 1 && s.Words[0] == "-" }

// caller is the other end of our own stdin and stdout, in the Lines protocol.
type caller struct {
	inbox
	requests atomic.Int64
	lines    chan []byte
	heard    atomic.Bool // it has written anything
	gone     chan struct{}
}

// theCaller serves all targets, as there is one stdin.
var theCaller = sync.OnceValue(func() *caller { return newCaller(os.Stdin, os.Stdout) })

// newCaller starts goroutines that cannot be waited for: nothing interrupts a
// read of stdin or a write to stdout.
func newCaller(answers io.Reader, requests io.Writer) *caller {
	c := &caller{lines: make(chan []byte), gone: make(chan struct{})}
	go func() {
		_, _ = io.Copy(c, answers)
		c.end()
		close(c.gone)
	}()
	go func() {
		for line := range c.lines {
			_, _ = requests.Write(line) // one who has stopped reading will end stdin too
		}
	}()
	return c
}

func (c *caller) Write(data []byte) (int, error) {
	c.heard.Store(true)
	return c.inbox.Write(data)
}

// callerTarget is the caller under the terms of one spec.
type callerTarget struct {
	*caller
	Spec
}

// Run gives up at the time limit. It cannot stop the caller, whose late answer is ignored.
func (c callerTarget) Run(ctx context.Context, request target.Request) (target.Result, error) {
	id := c.requests.Add(1)
	line, err := requestLine(id, request)
	if err != nil {
		return target.Result{}, err
	}
	receipt, clock := c.await(id), stopwatch.Start()
	gone := c.exchange(ctx, line, receipt, clock, shorter(c.Timeout, request.Cutoff))
	seconds := clock.Stop().Seconds()
	switch {
	case c.forget(id):
		return receipt.answer.result(request, seconds, c.Time), nil
	case gone:
		select {
		case <-ctx.Done():
		case <-time.After(callerGone):
			return target.Result{}, errCallerGone
		}
	}
	return target.Result{Status: target.TimedOut, Cause: "past the time limit", Seconds: seconds}, ctx.Err()
}

// exchange sends the line and waits, for no more than limit seconds unless that is 0.
func (c *caller) exchange(ctx context.Context, line []byte, r *receipt, clock *stopwatch.Stopwatch, limit float64) (gone bool) {
	silence := time.After(callerSilence)
	for lines := c.lines; ; {
		var deadline <-chan time.Time
		if left := limit - clock.Elapsed().Seconds(); limit > 0 && left <= 0 {
			c.warn(ctx)
			return false
		} else if limit > 0 {
			deadline = time.After(time.Duration(min(left, 1e9) * float64(time.Second)))
		}
		select {
		case lines <- line:
			lines = nil
		case <-deadline:
		case <-silence:
			c.warn(ctx)
		case <-r.arrived:
			return false
		case <-ctx.Done():
			return false
		case <-c.gone:
			return true
		}
	}
}

func (c *caller) warn(ctx context.Context) {
	if hint := c.hint(); hint != unflushed || !c.heard.Load() {
		notice.Send(ctx, hint)
	}
}
