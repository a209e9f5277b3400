// Package tuner finds good settings for a target on a set of instances.
//
// It proposes settings from a model of all runs so far, races the best against
// the default on shared instances and seeds, and judges the winner on test
// instances. Tune does all of it; a Tuner leaves the running to the caller;
// Open reads a study from its folder. One seed gives one history, however the
// runs are timed and however often the study is interrupted.
package tuner

import (
	"context"
	"errors"
	"time"

	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// Tune runs a study to its end. If ctx ends first, or the target or the disk
// fails, it returns the study so far together with the error.
func Tune(ctx context.Context, space *spaces.Space, subject target.Target, settings Settings) (*Study, error) {
	t, err := New(space, settings)
	if err != nil {
		return nil, err
	}
	err = errors.Join(t.drive(ctx, subject), t.Close())
	return t.Study(), err
}

type reply struct {
	trial  Trial
	result target.Result
	err    error
}

// drive keeps the workers busy until the study is done.
func (t *Tuner) drive(ctx context.Context, subject target.Target) error {
	var running conc.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	workers := t.settings.workers()
	replies := make(chan reply, workers)
	for {
		for len(t.asked) < workers && ctx.Err() == nil {
			trial, err := t.Ask()
			if errors.Is(err, ErrWait) {
				break
			} else if errors.Is(err, ErrDone) {
				return nil
			} else if err != nil {
				return err
			}
			running.Go(func() { attempt(ctx, subject, trial, replies) })
		}
		if len(t.asked) == 0 {
			return ctx.Err()
		}
		if err := t.settle(ctx, <-replies); err != nil {
			cancel()
			t.salvage(ctx, replies)
			return err
		}
	}
}

// salvage records the runs that finish although the study has failed.
func (t *Tuner) salvage(ctx context.Context, replies <-chan reply) {
	for range len(t.asked) - 1 { // the run that failed the study is still among them
		_ = t.settle(ctx, <-replies) // the first error is the one to report
	}
}

// attempt replies even if the target panics, so that drive gets to re-raise it.
func attempt(ctx context.Context, subject target.Target, trial Trial, replies chan<- reply) {
	r := reply{trial: trial, err: errors.New("the target panicked")}
	defer func() { replies <- r }()
	if !trial.deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, trial.deadline)
		defer cancel()
	}
	r.result, r.err = subject.Run(ctx, trial.Request)
}

// settle records a result, or forgets a run that was cut off by the end of
// the study or of its time.
func (t *Tuner) settle(ctx context.Context, r reply) error {
	if r.err == nil {
		return t.Tell(r.trial, r.result)
	}
	outOfTime := !r.trial.deadline.IsZero() && !time.Now().Before(r.trial.deadline)
	if ctx.Err() == nil && !outOfTime {
		return r.err
	}
	delete(t.asked, r.trial.ticket)
	return nil
}
