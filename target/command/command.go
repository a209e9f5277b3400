package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/target"
)

// protocol is one way to talk to a program.
type protocol interface {
	// call returns the words of a run and its limits.
	call(request target.Request) (process.Command, error)
	// answers picks out the lines of stdout that may hold the answer.
	answers(line []byte) bool
	// read interprets a run that ended by itself.
	read(run *run) (target.Result, error)
}

func protocolOf(spec Spec) protocol {
	return map[Protocol]protocol{
		Plain: plain(spec), Irace: runner(spec), Classic: classic(spec), AClib: aclib{classic(spec)}, SMAC3: smac3(spec),
	}[spec.Protocol]
}

// run is a request that has been carried out.
type run struct {
	target.Request
	process.Outcome
	answers, stdout, stderr process.Tail
	match                   lastMatch
}

type program struct {
	Spec
	protocol protocol
	pattern  *regexp.Regexp // nil without a CostPattern
	path     string         // empty if a parameter chooses the program
}

// New returns the target that spec describes, or says why it could never run.
// Spec.Check finds the faults that depend on the space. A target of the Lines
// protocol keeps a process for each Request.Worker until it is closed, as an io.Closer.
func New(spec Spec) (target.Target, error) {
	var err error
	if spec.Protocol, err = ParseProtocol(string(spec.Protocol)); err != nil {
		return nil, err
	}
	if len(spec.Words) == 0 || spec.Words[0] == "" {
		return nil, input.Errorf("the target's command is empty")
	} else if spec.IsCaller() {
		return callerTarget{theCaller(), spec}, spec.checkLines()
	}
	if info, err := os.Stat(cmp.Or(spec.Dir, ".")); err != nil || !info.IsDir() {
		return nil, input.Errorf("the target is to run in %s, but there is no such folder", spec.Dir)
	}
	p := &program{Spec: spec, protocol: protocolOf(spec)}
	if p.pattern, err = spec.costPattern(); err != nil {
		return nil, err
	}
	if varies := spec.Protocol == Plain || strings.Contains(spec.Words[0], "{worker}"); !varies || !braces.MatchString(spec.Words[0]) {
		if p.path, err = process.Find(spec.Words[0], spec.Dir); err != nil {
			// Not wrapped: this is the work failing, as when the program starts and always crashes.
			return nil, fmt.Errorf("nothing can run: %s\ncommand: %s", err.Error(), strings.Join(spec.Words, " "))
		}
	}
	if spec.Protocol == Lines {
		return &servers{Spec: spec, byWorker: map[int]chan *server{}}, nil
	}
	return p, nil
}

func (p *program) Run(ctx context.Context, request target.Request) (target.Result, error) {
	if seeds := p.Instances[request.Instance].Seeds; len(seeds) > 0 {
		request.Seed = seeds[uint64(request.Seed)%uint64(len(seeds))]
	}
	call, err := protocolOf(p.atLevel(request.Fidelity).onWorker(request.Worker)).call(request)
	if err != nil {
		return target.Result{}, err
	}
	if p.Timeout > 0 && (call.Wall == 0 || p.Timeout < call.Wall) {
		call.Wall = p.Timeout
	}
	for attempt := 0; ; attempt++ {
		result, err := p.attempt(ctx, request, call)
		final := result.Status == target.OK || result.Cause == rejected || result.Cause == reachedCutoff
		if err != nil || final || attempt >= p.Retries {
			return result, err
		}
	}
}

func (p *program) attempt(ctx context.Context, request target.Request, call process.Command) (result target.Result, err error) {
	r := &run{Request: request, answers: process.Tail{Keep: p.protocol.answers}, match: lastMatch{pattern: p.pattern}}
	r.Outcome, err = p.execute(ctx, call, r)
	switch {
	case ctx.Err() != nil:
		return target.Result{}, ctx.Err()
	case err != nil:
		result = failure(target.Crashed, whyNotStarted(err))
	case r.Overran && call.CPU > 0:
		result = target.Result{Status: target.TimedOut, Cause: reachedCutoff, Seconds: r.CPU}
	case r.Overran:
		result = failure(target.TimedOut, "past the time limit")
	default:
		if result, err = p.protocol.read(r); err != nil {
			return target.Result{}, fmt.Errorf("%w\n%s", err, r.describe(call, false))
		}
	}
	result = result.Checked()
	result.Seconds = cmp.Or(result.Seconds, r.Wall)
	result = result.WithCosts(request.Costs)
	if result.Status != target.OK {
		result.Detail = r.describe(call, result.Status == target.TimedOut)
	}
	return result, nil
}

func (p *program) execute(ctx context.Context, call process.Command, r *run) (process.Outcome, error) {
	path := p.path
	if len(call.Words) == 0 {
		return process.Outcome{}, errors.New("the command is empty")
	} else if path == "" {
		var err error
		if path, err = process.Find(call.Words[0], p.Dir); err != nil {
			return process.Outcome{}, err
		}
	}
	call.Words = append([]string{path}, call.Words[1:]...)
	call.Dir, call.Stdout, call.Stderr = p.Dir, io.MultiWriter(&r.stdout, &r.answers, &r.match), &r.stderr
	return process.Run(ctx, call)
}

// describe gives the command, ready for a shell, and the end of its output.
func (r *run) describe(call process.Command, timedOut bool) string {
	text := "command: " + shellquote.Join(call.Words...) + r.stderr.Quote("stderr")
	if timedOut {
		return text // what a solver says along the way explains nothing
	}
	return text + r.stdout.Quote("stdout")
}

func whyNotStarted(err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		// The program itself was found.
		return "cannot start: the interpreter on its #! line is missing, or the line ends in a carriage return"
	}
	return "cannot start: " + err.Error()
}
