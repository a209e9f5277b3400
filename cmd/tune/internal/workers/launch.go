package workers

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/kballard/go-shellquote"
	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/internal/process"
)

// A launcher is given up when it has failed this often in a row for every
// worker: soon if it never worked, after some minutes if it did.
const firstTries, laterTries = 4, 15

// cluster gives the runs of its targets to whichever worker is free. A worker that is
// lost is launched again and its run issued again.
type cluster struct {
	words   []string
	workers int
	dir     string
	silence time.Duration // after which a worker counts as lost
	jobs    chan job
	notes   launcherNotes

	ended   <-chan struct{}
	cause   func() error
	end     context.CancelCauseFunc
	slots   conc.WaitGroup
	targets atomic.Int64
	worked  atomic.Bool  // some worker has been ready
	failing atomic.Int64 // workers whose launcher keeps failing
}

// newCluster launches each worker as the launcher's words, the running
// executable and "worker". It does not wait for them.
func newCluster(launcher []string, workers int, silence time.Duration, note func(string)) (*cluster, error) {
	program, err := process.Find(launcher[0], "")
	if err != nil {
		return nil, fmt.Errorf("launcher: %w", err)
	}
	self, selfErr := os.Executable()
	dir, dirErr := os.Getwd()
	if err := errors.Join(selfErr, dirErr); err != nil {
		return nil, err
	}
	ctx, end := context.WithCancelCause(context.Background())
	p := &cluster{
		words:   slices.Concat([]string{program}, launcher[1:], []string{self, "worker"}),
		workers: workers,
		dir:     dir,
		silence: silence,
		notes:   launcherNotes{note: note, seen: map[string]bool{}},
		jobs:    make(chan job),
		ended:   ctx.Done(), cause: func() error { return context.Cause(ctx) }, end: end,
	}
	for worker := range p.workers {
		p.slots.Go(func() { p.keepOneWorker(ctx, worker) })
	}
	return p, nil
}

// Close ends the workers, also those that are still queued.
func (p *cluster) Close() {
	p.end(errors.New("the workers have been closed"))
	p.slots.Wait()
}

// keepOneWorker launches a worker whenever the last has ended.
func (p *cluster) keepOneWorker(ctx context.Context, worker int) {
	failures, failing := 0, false
	onReady := func() {
		p.worked.Store(true)
		if failing {
			p.failing.Add(-1)
		}
		failures, failing = 0, false
	}
	for ctx.Err() == nil {
		failures++ // until it is ready
		how := p.launch(ctx, worker, onReady)
		if !failing && (failures >= laterTries || failures >= firstTries && !p.worked.Load()) {
			if failing = true; p.failing.Add(1) == int64(p.workers) {
				p.end(fmt.Errorf("the launcher, which must run the words after it and pass stdin and stdout on, gave no worker in %d tries: %s", failures, how))
			}
		}
		sleep(ctx, min(50*time.Millisecond<<min(failures, 10), 30*time.Second))
	}
}

func (p *cluster) commandLine() string { return shellquote.Join(p.words...) }
