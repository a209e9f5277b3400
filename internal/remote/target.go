package remote

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// mostLosses is how many workers a run may lose before it is blamed.
const mostLosses = 10

// Target returns the target that the workers rebuild from a description. Its
// results' times are the workers', without any spent in a queue.
func (p *Pool) Target(description json.RawMessage, space *spaces.Space) (target.Target, error) {
	encoded, err := json.Marshal(space)
	if err != nil {
		return nil, err
	}
	return &distant{pool: p, id: p.subjects.Add(1), subject: subject{Description: description, Space: encoded}}, nil
}

type distant struct {
	pool    *Pool
	id      int64
	subject subject
}

// job is a run on its way to a worker.
type job struct {
	subject   *subject
	request   *request
	cancelled <-chan struct{}
	replies   chan reply // has room for the one reply
}

type reply struct {
	result target.Result
	err    error
	lost   string // if the worker was lost, how
}

func (d *distant) Run(ctx context.Context, r target.Request) (target.Result, error) {
	wire := &request{
		SubjectID: d.id, Values: r.Config.Values(), Instance: r.Instance, Seed: r.Seed,
		ConfigID: r.ConfigID, InstanceID: r.InstanceID, Cutoff: r.Cutoff,
	}
	for losses := 1; ; losses++ {
		reply := d.pool.submit(ctx, job{subject: &d.subject, request: wire, cancelled: ctx.Done(), replies: make(chan reply, 1)})
		if reply.lost == "" {
			return reply.result, reply.err
		} else if losses == mostLosses {
			cause := fmt.Sprintf("%d workers were lost in this run: does it exceed the launcher's limit on time or memory?", losses)
			return target.Result{Status: target.Crashed, Cause: cause, Detail: reply.lost}, nil
		}
		// Workers often end together; do not hand the run from one to the next.
		sleep(ctx, time.Duration(losses)*20*time.Millisecond)
	}
}

func (p *Pool) submit(ctx context.Context, j job) reply {
	for jobs := p.jobs; ; jobs = nil {
		select {
		case jobs <- j:
		case r := <-j.replies:
			if ctx.Err() != nil {
				return reply{err: ctx.Err()}
			}
			return r
		case <-ctx.Done():
			return reply{err: ctx.Err()}
		case <-p.ended:
			return reply{err: p.cause()}
		}
	}
}
