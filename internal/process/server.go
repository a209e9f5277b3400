package process

import (
	"context"
	"os"
	"time"
)

// Server is a program that stays alive and reads one request after another from
// its stdin. It is not safe for concurrent use.
type Server struct {
	child  *child
	output *output
	// We keep both ends of its stdin, to see whether a request has been read.
	stdin, requests *os.File

	// StartUp is the time in seconds that it took to read its first request.
	StartUp float64
	ready   bool
}

// Serve starts a server, which must be closed. The command's Stdin and limits are not used.
func Serve(command Command) (_ *Server, err error) {
	s := new(Server)
	if s.stdin, s.requests, err = os.Pipe(); err != nil {
		return nil, err
	}
	if s.output, err = capture(command.Stdout, command.Stderr); err == nil {
		command.Stdin = s.stdin
		s.child, err = start(command, s.output)
		if s.output.release(); err != nil {
			s.output.close()
		}
	}
	if err != nil {
		s.stdin.Close()
		s.requests.Close()
		return nil, err
	}
	return s, nil
}

// Request is a line for a server.
type Request struct {
	Line     []byte
	Answered <-chan struct{}
	// Wall and CPU are limits in seconds, or 0 for none. They leave out the server's start-up.
	Wall, CPU float64
	// Timed asks for the CPU time even without a limit on it.
	Timed bool
	// Stalled, if set, is called again and again while the server seems to wait for something, before
	// or after reading the request.
	Stalled func(read bool)
}

// Reply says what became of a request. Code and Exit are set if the server has exited.
type Reply struct {
	Outcome
	Unread bool // the server has not read the request
}

// Ask sends a request, and waits until it is answered, reaches a limit or is no
// longer wanted, or the server exits. Only an answer leaves the server fit for another.
func (s *Server) Ask(ctx context.Context, request Request) (reply Reply) {
	w := newWait(s, request)
	defer w.clock.Stop()
	warned := warnedDuring(func() { reply.Outcome = w.await(ctx) })
	reply.Unread = !w.read()
	if state := s.state(); state != nil {
		s.output.ended(lingering) // its last words may be the answer
		reply.Code, reply.Exit = state.ExitCode(), state.String()
	}
	if !reply.Overran && (warned || reply.Exit == "signal: terminated") {
		select {
		case <-ctx.Done():
		case <-time.After(signalSpread):
		}
	}
	return reply
}

// state is nil while the server runs.
func (s *Server) state() *os.ProcessState {
	select {
	case <-s.child.exited:
		return s.child.cmd.ProcessState
	default:
		return nil
	}
}

// Close asks the server to exit by ending its stdin, and stops what is left after the grace.
func (s *Server) Close() {
	s.requests.Close()
	select {
	case <-s.child.exited:
	case <-time.After(grace):
	}
	s.Stop()
}

// Stop ends the server and its descendants without waiting for it to finish its work.
func (s *Server) Stop() {
	s.child.stop(grace)
	<-s.child.exited
	s.child.clock.Stop()
	s.child.tree.release()
	s.stdin.Close()
	s.requests.Close()
	s.output.close()
}
