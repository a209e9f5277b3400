// Package workers shares a number of workers, here or behind a launcher, between
// any number of targets. A launcher such as srun or ssh places worker processes,
// which talk to the tuner in JSON lines over their stdin and stdout, so there is
// no port to open and no secret to guard.
package workers

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"runtime"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/command"
)

const mostWorkers = 10_000

// Pool is a set of workers.
type Pool struct {
	free    chan int                 // the numbers of the local workers that have no run
	remote  *cluster                 // nil without a launcher
	targets map[string]target.Target // by description and space
	costs   *costWatch
}

// Start starts the workers, one for each processor if their number is 0. The
// launcher is a command line, or empty for workers in this process. Note
// receives warnings and what launchers say, a line at a time.
func Start(launcher string, workers int, note func(string)) (*Pool, error) {
	if workers < 0 || workers > mostWorkers {
		return nil, input.Errorf("--workers must be from 1 to %d", mostWorkers)
	}
	p := &Pool{free: make(chan int, cmp.Or(workers, runtime.GOMAXPROCS(0))), targets: map[string]target.Target{}}
	for worker := range p.Size() {
		p.free <- worker
	}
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
func (p *Pool) Size() int { return cap(p.free) }

// Target returns a target whose runs wait for a worker. Equal specs get the same
// one, so that a program that stays alive is started once for all of them.
func (p *Pool) Target(s targetspec.Spec, space *spaces.Space) (target.Target, error) {
	description, describeErr := s.JSON()
	encoded, spaceErr := json.Marshal(space)
	if err := errors.Join(describeErr, spaceErr); err != nil {
		return nil, err
	}
	key := string(description) + string(encoded)
	if p.targets[key] == nil {
		opened, err := p.open(s, description, space)
		if err != nil {
			return nil, err
		}
		p.targets[key] = opened
	}
	if s.Command == nil || s.Command.Time || s.Command.Protocol == command.Lines {
		return p.targets[key], nil
	}
	return watched{p.targets[key], s.Command, p.costs}, nil
}

func (p *Pool) open(s targetspec.Spec, description json.RawMessage, space *spaces.Space) (target.Target, error) {
	switch {
	case p.remote == nil:
		local, err := s.Open()
		return localTarget{local, p.free}, err
	case s.Command != nil && s.Command.IsCaller():
		return nil, input.Errorf("with --target - the calling program makes the runs, so there is nothing for --launcher to start")
	}
	return p.remote.Target(description, space)
}

// Close ends the workers, and the programs that they keep alive.
func (p *Pool) Close() {
	p.costs.close()
	if p.remote != nil {
		p.remote.Close()
	}
	for _, t := range p.targets {
		if local, ok := t.(localTarget); ok {
			closeTarget(local.Target)
		}
	}
}

func closeTarget(t target.Target) {
	if closer, ok := t.(io.Closer); ok {
		_ = closer.Close() // all its results are in
	}
}

type localTarget struct {
	target.Target
	free chan int
}

func (t localTarget) Run(ctx context.Context, request target.Request) (target.Result, error) {
	select {
	case request.Worker = <-t.free:
		defer func() { t.free <- request.Worker }()
		return t.Target.Run(ctx, request)
	case <-ctx.Done():
		return target.Result{}, ctx.Err()
	}
}
