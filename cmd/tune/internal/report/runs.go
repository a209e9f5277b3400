package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/explain"
)

const mostDots = 2000

func (s Study) historyCard() card {
	if len(s.History) < 2 {
		return card{}
	}
	trials, lead := s.drawn(mostDots)
	var best []chart.Point
	for i, trial := range s.History {
		if before := s.History[max(i-1, 0)].Best; !math.IsNaN(before) && (i == 0 || i == len(s.History)-1 || trial.Best != before) {
			best = append(best, chart.Point{X: float64(trial.Number), Y: before}, chart.Point{X: float64(trial.Number), Y: trial.Best})
		}
	}
	costs, cut := s.costAxis(trials, stats.Map(best, func(p chart.Point) float64 { return p.Y })...)
	plot := chart.New(chart.Numbers("run", false, 0, float64(max(s.Runs, 5))), costs)
	c := card{Title: capital(s.unit()) + " over runs", Lead: lead + cut}
	c.Keys = s.drawRuns(plot, trials, func(t explain.Trial) float64 { return float64(t.Number) })
	if len(best) > 0 {
		plot.Line(chart.Blue, 2, best)
		c.Keys = append(c.Keys, key{Shape: "line", Label: "estimate of the best setting so far", Colour: chart.Blue})
	}
	return c.with(plot, 240)
}

// drawn returns up to n runs, and sentences that describe their dots.
func (s Study) drawn(n int) (trials []explain.Trial, lead string) {
	trials, every := thinned(s.History, n)
	if lead = "Each dot is a run."; len(s.study.Instances) > 1 {
		lead = "Each dot is a run, adjusted to an average instance."
	}
	if every > 1 {
		lead += fmt.Sprintf(" One in %d is drawn.", every)
	}
	return trials, lead
}

// thinned keeps one in every few items, so that there are at most n.
func thinned[T any](items []T, n int) (kept []T, every int) {
	every = (len(items) + n - 1) / n
	for i := 0; i < len(items); i += every {
		kept = append(kept, items[i])
	}
	return kept, every
}

// drawRuns draws a run that was cut short at the time that it had taken, as a bound.
func (s Study) drawRuns(plot *chart.Chart, trials []explain.Trial, place func(explain.Trial) float64) []key {
	points := map[target.Status][]chart.Point{}
	for _, t := range trials {
		points[t.Run.Status] = append(points[t.Run.Status], chart.Point{X: place(t), Y: cmp.Or(t.AtLeast, t.Cost)})
	}
	keys := []key{{Shape: "dot", Label: "run", Colour: chart.Grey}}
	plot.Dots(chart.Grey, stats.Clamp(60/math.Sqrt(float64(len(trials))), 2.2, 6), points[target.OK]...)
	if plot.Bounds(chart.Orange, points[target.Capped]...); points[target.Capped] != nil {
		keys = append(keys, key{Shape: "bound", Label: "capped: at least this", Colour: chart.Orange})
	}
	if plot.Bounds(chart.Ink, points[target.TimedOut]...); points[target.TimedOut] != nil {
		keys = append(keys, key{Shape: "bound", Label: "timed out: at least this", Colour: chart.Ink})
	}
	return keys
}

// costAxis has room for runs and for some other costs.
func (s Study) costAxis(trials []explain.Trial, others ...float64) (axis chart.Axis, note string) {
	return s.costScale(stats.Map(trials, func(t explain.Trial) float64 { return cmp.Or(t.AtLeast, t.Cost) }), others...)
}

// costScale returns a sentence too if it leaves the worst costs no room.
func (s Study) costScale(costs []float64, others ...float64) (axis chart.Axis, note string) {
	log := s.study.Runtime || s.Model.Log || spansDecades(costs)
	if kept, cut := s.withoutWorst(costs); cut && !log {
		costs, note = kept, " The worst lie on the edge."
	}
	return chart.Numbers(s.costTitle(s.unit()), log, append(costs, others...)...), note
}

func spansDecades(values []float64) bool {
	return slices.Min(values) > 0 && slices.Max(values)/100 > slices.Min(values)
}

// withoutWorst drops the worst few costs if they would squeeze the rest into a third of the axis.
func (s Study) withoutWorst(costs []float64) (kept []float64, cut bool) {
	kept = slices.Sorted(slices.Values(costs))
	if s.study.Maximize {
		slices.Reverse(kept)
	}
	n := len(kept) - len(kept)/25
	if span := math.Abs(kept[n-1] - kept[0]); span > 0 && math.Abs(kept[len(kept)-1]-kept[0]) > 3*span {
		return kept[:n], true
	}
	return kept, false
}
