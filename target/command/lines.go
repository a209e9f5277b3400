package command

import (
	"context"
	"io"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/kballard/go-shellquote"
	"github.com/sourcegraph/conc"

	"github.com/aeatune/aeatune/internal/notice"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/target"
)

// Hints for a target that has never answered.
const (
	unread    = "The target is idle, and has not yet read the request on its stdin."
	unflushed = `The target has not answered yet. If it has printed {"id": …, "cost": …}, its output is buffered: end each answer with a line feed, and flush.`
	// misshapen is followed by the line.
	misshapen = `The target has not answered yet. An answer is a JSON object with "id" and one of "cost", "costs" or "error", so this line was ignored: `
)

// servers keep a program alive for each worker, in the Lines protocol.
type servers struct {
	Spec
	requests atomic.Int64
	answered atomic.Bool // ever

	mutex    sync.Mutex
	byWorker map[int]chan *server // holds nil until it is started, and nothing during a run
}

// server is one start of the program.
type server struct {
	*process.Server
	inbox
	stdout, stderr recentOutput
	answered       bool
}

func (s *servers) of(worker int) chan *server {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.byWorker[worker] == nil {
		s.byWorker[worker] = make(chan *server, 1)
		s.byWorker[worker] <- nil
	}
	return s.byWorker[worker]
}

func (s *servers) Run(ctx context.Context, request target.Request) (target.Result, error) {
	var current *server
	place := s.of(request.Worker)
	select {
	case current = <-place:
		defer func() { place <- current }()
	case <-ctx.Done():
		return target.Result{}, ctx.Err()
	}
	call := process.Command{Words: s.onWorker(request.Worker).Words, Dir: s.Dir}
	for attempt := 0; ; attempt++ {
		result, err := s.attempt(ctx, &current, call, request)
		if err != nil || result.Status == target.OK || result.Cause == reachedCutoff || attempt >= s.Retries {
			return result, err
		}
	}
}

// attempt starts the program if there is none, and leaves none unless it has answered.
func (s *servers) attempt(ctx context.Context, current **server, call process.Command, request target.Request) (result target.Result, err error) {
	command := "command: " + shellquote.Join(call.Words...)
	if *current == nil {
		if *current, err = s.start(call); err != nil {
			return target.Result{Status: target.Crashed, Cause: whyNotStarted(err), Detail: command}, nil
		}
	}
	v, id := *current, s.requests.Add(1)
	ask, err := s.request(ctx, v, id, request)
	if err != nil {
		return target.Result{}, err
	}
	receipt := v.await(id)
	ask.Answered = receipt.arrived
	reply := v.Ask(ctx, ask)
	if reply.Exit != "" {
		v.end()
	}
	answered, wasInUse := v.forget(id), v.answered
	if answered {
		v.answered = true
		s.answered.Store(true)
		seconds := reply.Wall
		if s.Time {
			seconds = reply.CPU
		}
		result = receipt.answer.result(request, seconds, s.Time)
	} else {
		result = s.unanswered(ctx, v, reply)
	}
	if !answered || reply.Exit != "" || strings.HasPrefix(result.Cause, nonsense) {
		v.Stop()
		*current = nil
	}
	stdout, stderr := v.stdout.take("stdout"), v.stderr.take("stderr")
	switch {
	case ctx.Err() != nil:
		return target.Result{}, ctx.Err()
	case !answered && wasInUse && reply.Unread && reply.Exit != "":
		return s.attempt(ctx, current, call, request) // it ended between runs, through no fault of this one
	case result.Status != target.OK:
		if answered {
			stdout = ""
		}
		result.Detail = strings.TrimSpace(command + "\nrequest: " + string(ask.Line[:len(ask.Line)-1]) + stderr + stdout + "\n" + result.Detail)
	}
	return result, nil
}

func (s *servers) start(call process.Command) (_ *server, err error) {
	path, err := process.Find(call.Words[0], s.Dir)
	if err != nil {
		return nil, err
	}
	v := new(server)
	call.Words = append([]string{path}, call.Words[1:]...)
	call.Stdout, call.Stderr = io.MultiWriter(&v.stdout, &v.inbox), &v.stderr
	if v.Server, err = process.Serve(call); err != nil {
		return nil, err
	}
	return v, nil
}

func (s *servers) request(ctx context.Context, v *server, id int64, request target.Request) (ask process.Request, err error) {
	ask = process.Request{Wall: s.Timeout, Timed: s.Time}
	if !s.Time {
		ask.Wall = shorter(s.Timeout, request.Cutoff)
	} else if request.Cutoff > 0 {
		// Ending a run costs a new start, so it may go on for as long as that would take.
		ask.CPU = request.Cutoff + v.StartUp
	}
	if !s.answered.Load() {
		ask.Stalled = func(read bool) { notice.Send(ctx, map[bool]string{false: unread, true: v.hint()}[read]) }
	}
	ask.Line, err = requestLine(id, request)
	return ask, err
}

func (s *servers) unanswered(ctx context.Context, v *server, reply process.Reply) target.Result {
	result := target.Result{Status: target.TimedOut, Cause: "past the time limit", Seconds: reply.Wall}
	switch {
	case !reply.Overran:
		result.Status, result.Cause = target.Crashed, "ended without an answer: "+reply.Exit
		return result
	case reply.Unread:
		result.Cause = "did not read the request from its stdin"
		return result
	case s.Time:
		result.Cause, result.Seconds = reachedCutoff, reply.CPU
	}
	if !s.answered.Load() {
		result.Detail = v.hint()
		notice.Send(ctx, result.Detail)
	}
	return result
}

// Close ends the programs, once their runs have.
func (s *servers) Close() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	var closing conc.WaitGroup
	for _, place := range s.byWorker {
		closing.Go(func() {
			if v := <-place; v != nil {
				v.Close()
			}
			place <- nil
		})
	}
	closing.Wait()
	return nil
}
