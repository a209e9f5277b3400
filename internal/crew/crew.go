// Package crew shares a number of workers, here or behind a launcher, between
// any number of targets.
package crew

import (
	"cmp"
	"context"
	"runtime"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/remote"
	"github.com/aeatune/aeatune/internal/subject"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

const mostWorkers = 10_000

// Crew is a set of workers.
type Crew struct {
	busy chan struct{} // holds a token for each local run
	pool *remote.Pool  // nil without a launcher
}

// Start starts the workers, one for each processor if their number is 0. The
// launcher is a command line, or empty for workers in this process.
func Start(launcher string, workers int) (*Crew, error) {
	if workers < 0 || workers > mostWorkers {
		return nil, input.Errorf("--workers must be from 1 to %d", mostWorkers)
	}
	c := &Crew{busy: make(chan struct{}, cmp.Or(workers, runtime.GOMAXPROCS(0)))}
	words, err := shellquote.Split(launcher)
	if err != nil {
		return nil, input.Errorf("--launcher: %w", err)
	}
	if len(words) > 0 {
		c.pool, err = remote.Start(words, c.Size())
	}
	return c, err
}

// Size is the number of workers.
func (c *Crew) Size() int { return cap(c.busy) }

// Target returns a target whose runs wait their turn for a worker.
func (c *Crew) Target(s subject.Subject, space *spaces.Space) (target.Target, error) {
	if c.pool == nil {
		local, err := s.Open()
		return turns{local, c.busy}, err
	}
	description, err := s.JSON()
	if err != nil {
		return nil, err
	}
	return c.pool.Target(description, space)
}

// Close ends the workers.
func (c *Crew) Close() {
	if c.pool != nil {
		c.pool.Close()
	}
}

type turns struct {
	target.Target
	busy chan struct{}
}

func (t turns) Run(ctx context.Context, request target.Request) (target.Result, error) {
	select {
	case t.busy <- struct{}{}:
		defer func() { <-t.busy }()
		return t.Target.Run(ctx, request)
	case <-ctx.Done():
		return target.Result{}, ctx.Err()
	}
}
