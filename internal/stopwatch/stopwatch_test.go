package stopwatch

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

// suspend does to a stopwatch what a suspension would: time passes without a reading.
func suspend(s *Stopwatch, d time.Duration) {
	s.mutex.Lock()
	s.ticker.Reset(d)
	s.mutex.Unlock()
	time.Sleep(d)
}

func TestSuspensionIsLeftOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := Start()
		time.Sleep(2 * time.Second)
		synctest.Wait()
		suspend(s, time.Hour)
		time.Sleep(time.Second)
		if got := s.Stop(); got != 3*time.Second {
			t.Errorf("got %v", got)
		}
		if time.Sleep(tick); s.Elapsed() != 3*time.Second {
			t.Errorf("it ran on to %v", s.Elapsed())
		}
	})
}

func TestSuspensionPutsTheDeadlineOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		ctx, cancel := WithTimeout(t.Context(), time.Minute)
		defer cancel()
		derived, cancelDerived := context.WithCancel(ctx)
		defer cancelDerived()
		suspend(ctx.(*timeout).watch, time.Hour)
		<-derived.Done()
		deadline, _ := ctx.Deadline()
		if took := time.Since(began); took != time.Hour+time.Minute || !deadline.Equal(time.Now()) || !errors.Is(derived.Err(), context.DeadlineExceeded) {
			t.Errorf("ended after %v with %v, and the deadline %v", took, derived.Err(), deadline)
		}
	})
}

func TestCancellation(t *testing.T) {
	parent, cancelParent := context.WithCancel(t.Context())
	ctx, cancel := WithTimeout(parent, time.Hour)
	defer cancel()
	cancelParent()
	if <-ctx.Done(); !errors.Is(ctx.Err(), context.Canceled) {
		t.Errorf("got %v", ctx.Err())
	}
}
