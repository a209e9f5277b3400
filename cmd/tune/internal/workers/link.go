package workers

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/internal/stopwatch"
	"github.com/aeatune/aeatune/internal/version"
)

// exitGrace is how long a worker has to leave by itself before its launcher is ended.
const exitGrace = 3 * time.Second

// link is the tuner's end of one launch of one worker.
type link struct {
	*cluster
	worker  int
	orders  chan message // has room for all that can be outstanding, so a worker that does not read blocks nobody
	answers chan message // closed when the launcher has ended
	ready   atomic.Bool
	told    map[*definition]bool
	job     *job // in hand
	number  int  // of that job
}

// launch starts a worker, gives it runs until it is lost or ctx is done, and
// says how it ended.
func (p *cluster) launch(ctx context.Context, worker int, onReady func()) (how string) {
	stdin, orders, err := os.Pipe()
	if err != nil {
		return err.Error()
	}
	answers, stdout := io.Pipe()
	l := &link{cluster: p, worker: worker, orders: make(chan message, 3), answers: make(chan message), told: map[*definition]bool{}}
	launched, kill := context.WithCancel(context.Background())
	defer kill()
	var stderr, noise process.Tail
	stderr.Keep = func(line []byte) bool {
		if !l.ready.Load() && ctx.Err() == nil {
			p.notes.pass(line)
		}
		return true
	}
	var parts conc.WaitGroup
	parts.Go(func() {
		defer stdout.Close()
		defer stdin.Close()
		outcome, err := process.Run(launched, process.Command{Words: p.words, Stdin: stdin, Stdout: stdout, Stderr: &stderr})
		if how = outcome.Exit; how == "" {
			how = fmt.Sprint(err)
		}
	})
	parts.Go(func() {
		defer orders.Close()
		for order := range l.orders {
			_ = send(orders, order) // a broken pipe shows as the end of the answers
		}
	})
	parts.Go(func() {
		defer close(l.answers)
		defer answers.Close()
		for answer := range receive(answers, &noise) {
			l.answers <- answer
		}
	})

	patience := exitGrace
	if listening := l.exchange(ctx, onReady); !listening {
		patience = 0 // it may be queued for hours
	}
	close(l.orders)
	defer time.AfterFunc(patience, kill).Stop()
	for range l.answers { //nolint:revive // too late to matter
	}
	parts.Wait()
	how += "\ncommand: " + p.commandLine() + stderr.Quote("stderr") + noise.Quote("stdout")
	if l.job != nil {
		l.job.replies <- reply{lost: how}
	}
	return how
}

// exchange returns when the worker is lost or no longer wanted, and says whether
// it can be expected to leave by itself. Until it is ready it takes no job and
// may be silent for any time.
func (l *link) exchange(ctx context.Context, onReady func()) (listening bool) {
	l.orders <- message{Kind: setUp, Dir: l.dir}
	clock := stopwatch.Start()
	defer clock.Stop()
	var heard time.Duration
	var silent <-chan time.Time
	var cancelled <-chan struct{}
	for {
		var jobs <-chan job
		if l.ready.Load() && l.job == nil {
			jobs, cancelled = l.jobs, nil
		}
		select {
		case <-ctx.Done():
			return l.ready.Load()
		case <-silent:
			left := heard + l.silence - clock.Elapsed()
			if left <= 0 {
				return false
			}
			silent = time.After(left)
		case j := <-jobs:
			l.job, cancelled = &j, j.cancelled
			l.number++
			order := message{Kind: run, Number: l.number, Request: new(*j.request)}
			order.Request.Worker = l.worker
			if !l.told[j.definition] {
				l.told[j.definition], order.Definition = true, j.definition
			}
			l.orders <- order
		case <-cancelled:
			cancelled = nil
			l.orders <- message{Kind: cancel}
		case answer, ok := <-l.answers:
			if !ok {
				return true
			}
			if err := l.handle(answer, onReady); err != nil {
				l.end(err)
				return false
			}
			if l.ready.Load() {
				heard, silent = clock.Elapsed(), time.After(l.silence)
			}
		}
	}
}

// handle takes in one answer. An error means that no worker will do better.
func (l *link) handle(answer message, onReady func()) error {
	switch {
	case answer.Version != version.Number:
		return mismatch(version.Number, answer.Version)
	case answer.Kind == ready && !l.ready.Load():
		l.ready.Store(true)
		onReady()
	case answer.Kind == done && l.job != nil && answer.Number == l.number:
		r := reply{result: answer.Result}
		r.result.Line = answer.Line
		if answer.Error != "" {
			r.err = errors.New(answer.Error)
		}
		l.job.replies <- r
		l.job = nil
	case answer.Kind == noticed && l.job != nil:
		l.job.notify(answer.Notice)
	case answer.Kind == setUp:
		return fmt.Errorf("the launcher echoes its input instead of passing it to a worker: %s", l.commandLine())
	}
	return nil
}
