package process

import (
	"context"
	"time"

	"github.com/aeatune/aeatune/internal/stopwatch"
)

// All in seconds.
const (
	// Under a limit, a server that is starting may spend this much more without
	// computing, and longestStart more in all.
	idleStart, longestStart = 10, 600
	// A server has stalled after this long without computing, or after
	// longestSilence in any case, since not every system shows the difference.
	stalledAfter, longestSilence = 3, 300
)

// wait follows one request to a server.
type wait struct {
	*Server
	Request
	clock   *stopwatch.Stopwatch
	written chan struct{}
	meter   meter
	// The readings from which the request's times count.
	fromWall, fromCPU float64
}

func newWait(s *Server, request Request) *wait {
	w := &wait{Server: s, Request: request, written: make(chan struct{}), meter: meter{limit: request.CPU}}
	if w.metered() {
		w.fromCPU = w.cpu()
	}
	w.clock = stopwatch.Start()
	go func() { // a long line waits for its reader, or for Stop
		_, _ = s.requests.Write(request.Line)
		close(w.written)
	}()
	return w
}

func (w *wait) metered() bool { return w.Timed || w.CPU > 0 || w.Stalled != nil || !w.ready }

func (w *wait) cpu() float64 { return w.child.tree.cpu(w.child.clock.Elapsed().Seconds()) }

func (w *wait) read() bool {
	select {
	case <-w.written:
		return !hasUnread(w.stdin)
	default:
		return false
	}
}

func (w *wait) await(ctx context.Context) Outcome {
	for {
		over := true
		select {
		case <-w.Answered:
		case <-w.child.exited:
		case <-ctx.Done():
		case <-time.After(w.pause()):
			over = false
		}
		outcome := w.measure()
		if over || outcome.Overran {
			outcome.Overran = !over
			return outcome
		}
		if w.Stalled != nil && (w.meter.idle >= stalledAfter || outcome.Wall >= longestSilence) {
			w.Stalled(w.ready)
		}
	}
}

// pause is the time until the next reading.
func (w *wait) pause() time.Duration {
	switch {
	case !w.ready && w.Timed:
		return 2 * time.Millisecond // the first run's time is too long by as much
	case !w.ready:
		return 20 * time.Millisecond
	case w.CPU > 0:
		return w.meter.pause()
	case w.Wall > 0:
		return min(duration(w.fromWall+w.Wall)-w.clock.Elapsed(), time.Second)
	}
	return time.Second
}

// measure takes a reading. Until the server has read its first request, each
// moves the point from which the request's times count.
func (w *wait) measure() Outcome {
	wall, cpu := w.clock.Elapsed().Seconds(), 0.0
	if w.metered() {
		cpu = w.cpu()
	}
	if !w.ready && !w.read() {
		w.meter.record(wall, cpu)
		w.fromWall, w.fromCPU = wall, cpu
		limit := max(w.Wall, w.CPU)
		return Outcome{Wall: wall, Overran: limit > 0 && (w.meter.idle >= limit+idleStart || wall >= limit+longestStart)}
	}
	if !w.ready {
		w.ready, w.StartUp, w.meter = true, w.fromWall, meter{limit: w.CPU}
	}
	w.meter.record(wall-w.fromWall, cpu-w.fromCPU)
	return Outcome{
		Wall: w.meter.wall, CPU: w.meter.used,
		Overran: w.Wall > 0 && w.meter.wall >= w.Wall || w.CPU > 0 && w.meter.exhausted(),
	}
}
