// Package workers shares a number of workers, here or behind a launcher, between
// any number of targets. A launcher such as srun or ssh places worker processes,
// which talk to the tuner in JSON lines over their stdin and stdout, so there is
// no port to open and no secret to guard.
package workers

import (
	"cmp"
	"context"
	"runtime"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

const mostWorkers = 10_000

// Pool is a set of workers.
type Pool struct {
	busy   chan struct{} // holds a token for each local run
	costs  *costWatch
	remote *cluster // nil without a launcher
}

// Start starts the workers, one for each processor if their number is 0. The
// launcher is a command line, or empty for workers in this process. Note
// receives warnings and what launchers say, a line at a time.
func Start(launcher string, workers int, note func(string)) (*Pool, error) {
	if workers < 0 || workers > mostWorkers {
		return nil, input.Errorf("--workers must be from 1 to %d", mostWorkers)
	}
	p := &Pool{busy: make(chan struct{}, cmp.Or(workers, runtime.GOMAXPROCS(0)))}
	p.costs = &costWatch{note: note, first: map[string]costRun{}}
	words, err := shellquote.Split(launcher)
	if err != nil {
		return nil, input.Errorf("--launcher: %w", err)
	}
	if len(words) > 0 {
		p.remote, err = newCluster(words, p.Size(), 12*heartbeat, note)
	}
	return p, err
}

// Size is the number of workers.
func (p *Pool) Size() int { return cap(p.busy) }

// Target returns a target whose runs wait for a worker.
func (p *Pool) Target(s targetspec.Spec, space *spaces.Space) (target.Target, error) {
	opened, err := p.open(s, space)
	if err != nil || s.Command == nil || s.Command.Time {
		return opened, err
	}
	return watched{opened, s.Command, p.costs}, nil
}

func (p *Pool) open(s targetspec.Spec, space *spaces.Space) (target.Target, error) {
	if p.remote == nil {
		local, err := s.Open()
		return localTarget{local, p.busy}, err
	}
	description, err := s.JSON()
	if err != nil {
		return nil, err
	}
	return p.remote.Target(description, space)
}

// Close ends the workers.
func (p *Pool) Close() {
	p.costs.close()
	if p.remote != nil {
		p.remote.Close()
	}
}

type localTarget struct {
	target.Target
	busy chan struct{}
}

func (t localTarget) Run(ctx context.Context, request target.Request) (target.Result, error) {
	select {
	case t.busy <- struct{}{}:
		defer func() { <-t.busy }()
		return t.Target.Run(ctx, request)
	case <-ctx.Done():
		return target.Result{}, ctx.Err()
	}
}
