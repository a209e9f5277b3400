package workers

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/aeatune/aeatune/internal/notice"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// mostLosses is how many workers a run may lose before it is blamed.
const mostLosses = 10

// Target returns the target that the workers rebuild from a description. Its
// results' times are the workers', without any spent in a queue.
func (p *cluster) Target(description json.RawMessage, space *spaces.Space) (target.Target, error) {
	encoded, err := json.Marshal(space)
	if err != nil {
		return nil, err
	}
	return &remoteTarget{pool: p, id: p.targets.Add(1), definition: definition{Description: description, Space: encoded}}, nil
}

type remoteTarget struct {
	pool       *cluster
	id         int64
	definition definition
}

// job is a run on its way to a worker.
type job struct {
	definition *definition
	request    *request
	cancelled  <-chan struct{}
	notify     func(text string)
	replies    chan reply // has room for the one reply
}

type reply struct {
	result target.Result
	err    error
	lost   string // if the worker was lost, how
}

func (d *remoteTarget) Run(ctx context.Context, r target.Request) (target.Result, error) {
	wire := &request{r, r.Config.Values(), d.id}
	notify := func(text string) { notice.Send(ctx, text) }
	for losses := 1; ; losses++ {
		reply := d.pool.submit(ctx, job{definition: &d.definition, request: wire, cancelled: ctx.Done(), notify: notify, replies: make(chan reply, 1)})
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

func (p *cluster) submit(ctx context.Context, j job) reply {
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
