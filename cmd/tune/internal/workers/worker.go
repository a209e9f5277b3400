package workers

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/internal/notice"
	"github.com/aeatune/aeatune/internal/version"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// failureDelay is how long a worker holds back a failure. When a job is
// killed, the target may die a moment before the worker, through no fault of the setting.
const failureDelay = 500 * time.Millisecond

// Serve is a worker: it carries out runs until stdin ends, stdout breaks or ctx
// is done, and then ends the run in hand. Open rebuilds the tuner's target.
func Serve(ctx context.Context, stdin io.Reader, stdout io.Writer, open func(json.RawMessage) (target.Target, error)) error {
	w := &worker{stdout: stdout, open: open, opened: map[int64]opened{}, results: make(chan message), cancelRun: func() {}}
	defer w.close()
	var running conc.WaitGroup
	defer running.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	orders := make(chan message)
	go func() { // cannot be waited for: nothing interrupts a read of stdin
		defer close(orders)
		for m := range receive(stdin, io.Discard) {
			select {
			case orders <- m:
			case <-ctx.Done():
				return
			}
		}
	}()
	pulse := time.NewTicker(heartbeat)
	defer pulse.Stop()
	for {
		var err error
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-pulse.C:
			err = send(stdout, message{Kind: alive})
		case result := <-w.results:
			if err = ctx.Err(); err == nil {
				err = send(stdout, result)
			}
		case order, ok := <-orders:
			if !ok {
				return nil
			}
			err = w.handle(ctx, order, &running)
		}
		if err != nil {
			return err
		}
	}
}

type worker struct {
	stdout    io.Writer
	open      func(json.RawMessage) (target.Target, error)
	opened    map[int64]opened
	results   chan message
	cancelRun context.CancelFunc
}

// opened is a definition made ready to run.
type opened struct {
	space  *spaces.Space
	target target.Target
	err    error
}

func (w *worker) handle(ctx context.Context, order message, running *conc.WaitGroup) error {
	switch {
	case order.Version != version.Number:
		return errors.Join(mismatch(order.Version, version.Number), send(w.stdout, message{Kind: ready}))
	case order.Kind == setUp:
		// Without a shared file system, paths are relative to where the launcher put us.
		_ = os.Chdir(order.Dir)
		return send(w.stdout, message{Kind: ready})
	case order.Kind == cancel:
		w.cancelRun()
	case order.Kind == run && order.Request != nil:
		if order.Definition != nil {
			w.opened[order.Request.TargetID] = w.prepare(order.Definition)
		}
		definition := w.opened[order.Request.TargetID]
		runCtx, cancelRun := context.WithCancel(notice.With(ctx, func(text string) { w.post(ctx, message{Kind: noticed, Notice: text}) }))
		w.cancelRun = cancelRun
		running.Go(func() {
			defer cancelRun()
			reply := message{Kind: done, Number: order.Number}
			var err error
			if reply.Result, err = definition.run(runCtx, order.Request); err != nil {
				reply.Error = err.Error()
			}
			reply.Line = reply.Result.Line
			w.post(ctx, reply)
		})
	}
	return nil
}

func (w *worker) post(ctx context.Context, m message) {
	select {
	case w.results <- m:
	case <-ctx.Done():
	}
}

func (w *worker) close() {
	for _, o := range w.opened {
		closeTarget(o.target)
	}
}

func (w *worker) prepare(s *definition) (o opened) {
	if o.err = json.Unmarshal(s.Space, &o.space); o.err == nil {
		o.target, o.err = w.open(s.Description)
	}
	return o
}

func (o opened) run(ctx context.Context, r *request) (target.Result, error) {
	if o.err != nil || o.space == nil {
		host, _ := os.Hostname()
		return target.Result{}, fmt.Errorf("the worker on %s cannot run the target: %w", host, cmp.Or(o.err, errors.New("it was not described")))
	}
	var err error
	if r.Request.Config, err = o.space.Parse(r.Config); err != nil {
		return target.Result{}, err
	}
	result, err := o.target.Run(ctx, r.Request)
	if err != nil || result.Status == target.Crashed || result.Status == target.NoCost {
		sleep(ctx, failureDelay)
	}
	return result.Checked(), err
}

// sleep waits for the time, or less if ctx ends.
func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}
