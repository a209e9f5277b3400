package aea

import (
	"context"
	"math"
	"time"

	"github.com/aeatune/aeatune/internal/stopwatch"
)

// budget counts a run's evaluations and time, and knows why the run must stop.
type budget struct {
	ctx          context.Context
	limit, spent float64              // evaluations; a local search spends fractions
	watch        *stopwatch.Stopwatch // nil without a limit on time
	time         time.Duration        // 0 for no limit
	elapsed      time.Duration        // when the clock was last read
	stop         Reason               // empty while the run may go on
}

func newBudget(ctx context.Context, s Settings) budget {
	b := budget{ctx: ctx, limit: float64(s.Evaluations), time: s.Time}
	if s.Evaluations == 0 {
		b.limit = math.Inf(1)
	}
	if s.Time > 0 {
		b.watch = stopwatch.Start()
	}
	return b
}

// release must be called when the run has ended.
func (b *budget) release() {
	if b.watch != nil {
		b.watch.Stop()
	}
}

// running reports whether more work may begin.
func (b *budget) running() bool {
	if b.time > 0 {
		b.elapsed = b.watch.Elapsed()
	}
	switch {
	case b.stop != "":
	case b.ctx.Err() != nil:
		b.stop = Cancelled
	case b.limit-b.spent < 1:
		b.stop, b.spent = EvaluationsSpent, b.limit
	case b.time > 0 && b.elapsed >= b.time:
		b.stop = TimeSpent
	}
	return b.stop == ""
}

// take spends as many of the wanted evaluations as are left.
func (b *budget) take(wanted int) int {
	granted := int(min(float64(wanted), b.limit-b.spent))
	b.spent += float64(granted)
	return granted
}

// pay is a problems.Meter.
func (b *budget) pay(evaluations float64) bool {
	if !b.running() {
		return false
	}
	if b.spent += evaluations; b.spent > b.limit {
		b.stop, b.spent = EvaluationsSpent, b.limit
	}
	return b.stop == ""
}

// nearlySpent reports whether only a twentieth of the budget is left.
func (b *budget) nearlySpent() bool {
	const most = 0.95
	return b.spent >= most*b.limit || b.time > 0 && float64(b.elapsed) >= most*float64(b.time)
}

func (b *budget) evaluations() int64 { return int64(math.Ceil(b.spent)) }
