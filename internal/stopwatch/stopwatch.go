// Package stopwatch measures time without the spells in which this process was
// suspended, so that a job that is stopped and continued keeps its time limits.
package stopwatch

import (
	"sync"
	"time"
)

// No signal announces STOP or a frozen container. A suspension shows only
// afterwards, as a long gap between two readings that were due a tick apart.
const (
	tick        = 50 * time.Millisecond
	longestWait = 300 * time.Millisecond // that a busy machine explains
)

// Stopwatch is safe for concurrent use.
type Stopwatch struct {
	mutex     sync.Mutex
	started   time.Time
	read      time.Duration // since started, at the last reading
	suspended time.Duration
	ticker    *time.Timer // nil once stopped
}

// Start returns a running stopwatch, which must be stopped.
func Start() *Stopwatch {
	s := &Stopwatch{started: time.Now()}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ticker = time.AfterFunc(tick, func() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.ticker != nil {
			s.update()
			s.ticker.Reset(tick)
		}
	})
	return s
}

func (s *Stopwatch) update() {
	now := time.Since(s.started)
	if gap := now - s.read; gap > longestWait {
		s.suspended += gap
	}
	s.read = now
}

// Elapsed is the time for which the stopwatch has run.
func (s *Stopwatch) Elapsed() time.Duration {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.ticker != nil {
		s.update()
	}
	return s.read - s.suspended
}

// Stop returns the time elapsed, which then stays as it is.
func (s *Stopwatch) Stop() time.Duration {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.ticker != nil {
		s.update()
		s.ticker.Stop()
		s.ticker = nil
	}
	return s.read - s.suspended
}

// when is the moment at which the stopwatch will show d, barring further suspensions.
func (s *Stopwatch) when(d time.Duration) time.Time {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.started.Add(s.suspended + d)
}
