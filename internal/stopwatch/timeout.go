package stopwatch

import (
	"context"
	"time"
)

// WithTimeout is context.WithTimeout with a deadline that each suspension puts off.
func WithTimeout(parent context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	wanted, cancel := context.WithCancel(parent)
	t := &timeout{Context: parent, watch: Start(), limit: limit, done: make(chan struct{})}
	go func() {
		defer close(t.done)
		defer t.watch.Stop()
		t.err = t.wait(wanted)
	}()
	return t, func() {
		cancel()
		<-t.done
	}
}

type timeout struct {
	context.Context
	watch *Stopwatch
	limit time.Duration
	done  chan struct{}
	err   error // set before done is closed
}

func (t *timeout) wait(wanted context.Context) error {
	for left := t.limit; left > 0; left = t.limit - t.watch.Elapsed() {
		select {
		case <-wanted.Done():
			return wanted.Err()
		case <-time.After(left):
		}
	}
	return context.DeadlineExceeded
}

func (t *timeout) Done() <-chan struct{} { return t.done }

func (t *timeout) Err() error {
	select {
	case <-t.done:
		return t.err
	default:
		return nil
	}
}

func (t *timeout) Deadline() (time.Time, bool) {
	own := t.watch.when(t.limit)
	if parents, ok := t.Context.Deadline(); ok && parents.Before(own) {
		return parents, true
	}
	return own, true
}
