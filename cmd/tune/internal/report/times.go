package report

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

// A record is the runs that one setting made in a contest of running times.
type record struct {
	solved       []float64 // the seconds of each run that ended well
	runs, capped int
}

func (r *record) add(result target.Result) {
	if r.runs++; result.Status == target.OK {
		r.solved = append(r.solved, result.Cost)
	} else if result.Status == target.Capped {
		r.capped++
	}
}

// records returns those of the winner and the default on the test instances or,
// without a test, on the calibration runs that they shared.
func (s Study) records() (winner, standard record, kind string) {
	type occasion struct {
		instance string
		visit    int
	}
	runs, kind := s.study.Tests, "test run"
	if s.Test == nil {
		runs, kind = s.study.Fidelity.FullRuns(s.study.Runs), "shared calibration run"
	}
	resultsOf := func(config spaces.Config) map[occasion]target.Result {
		results, key := map[occasion]target.Result{}, config.Key()
		for _, run := range runs {
			if run.Config.Key() == key {
				results[occasion{run.Instance, run.Visit}] = run.Result
			}
		}
		return results
	}
	theirs := resultsOf(s.study.Space.Default())
	for on, ours := range resultsOf(s.Winner) {
		if result, shared := theirs[on]; shared {
			winner.add(ours)
			standard.add(result)
		}
	}
	return winner, standard, kind
}

// solved counts the runs that ended in time. It is empty unless costs are times.
func (s Study) solved() string {
	if !s.study.Runtime {
		return ""
	}
	winner, standard, kind := s.records()
	if winner.runs == 0 {
		return ""
	}
	text := fmt.Sprintf("Costs are seconds. The %s solved %d of %s", s.leader(), len(winner.solved), words.Counted(winner.runs, kind))
	if s.study.Cutoff > 0 {
		text += fmt.Sprintf(" within %s s", words.Figure(s.study.Cutoff))
	}
	if text += fmt.Sprintf(", and the default %d.", len(standard.solved)); winner.capped+standard.capped > 0 {
		text += fmt.Sprintf(" Capping stopped %d and %d early.", winner.capped, standard.capped)
	}
	return text
}

func (s Study) cactusCard() card {
	if s.solved() == "" {
		return card{}
	}
	winner, standard, _ := s.records()
	names, records := []string{s.leader(), "default"}, []record{winner, standard}
	return cactus(names, records, []pen{{chart.Vermilion, nil}, {chart.Ink, []vg.Length{6, 4}}}, s.study.Cutoff)
}

func (c comparison) cactusCard() card {
	if c.summary.Variants[0].Times == nil {
		return card{}
	}
	names := stats.Map(first(c.order, len(pens)), func(v int) string { return c.Variants[v].Name })
	records := make([]record, len(names))
	for _, run := range c.Runs {
		if i := slices.Index(names, run.Variant); i >= 0 {
			records[i].add(run.Result)
		}
	}
	return cactus(names, records, pens, c.Cutoff)
}

// cactus draws each setting's solved runs, from the fastest to the slowest.
func cactus(names []string, records []record, pens []pen, cutoff float64) card {
	const mostPoints = 300
	c := card{Title: "Runs solved within each time", Lead: "A cactus plot: each line is one setting's solved runs, sorted by time. Lower and longer is better."}
	var seconds []float64
	for i, r := range records {
		slices.Sort(r.solved)
		seconds = append(seconds, r.solved...)
		c.Keys = append(c.Keys, pens[i].key(fmt.Sprintf("%s: %d of %d", names[i], len(r.solved), r.runs)))
	}
	// A limit that no run came near would only flatten the lines.
	all := float64(records[0].runs)
	limited := cutoff > 0 && slices.ContainsFunc(records, func(r record) bool { return len(r.solved)+r.capped < r.runs })
	if limited {
		seconds = append(seconds, cutoff)
	}
	plot := chart.New(chart.Numbers("runs solved", false, 0, max(all, 5)), chart.Numbers("seconds", true, seconds...))
	if limited {
		plot.Line(chart.Grey, 1, []chart.Point{{Y: cutoff}, {X: all, Y: cutoff}})
		c.Keys = append(c.Keys, key{Shape: "line", Label: "time limit", Colour: chart.Grey})
	}
	for i, r := range slices.Backward(records) {
		if n := len(r.solved); n > 0 {
			places, _ := thinned(stats.Indices(n), mostPoints)
			curve := stats.Map(append(places, n-1), func(k int) chart.Point { return chart.Point{X: float64(k + 1), Y: r.solved[k]} })
			plot.Line(pens[i].colour, 2, curve, pens[i].dashes...)
			plot.Dots(pens[i].colour, 6, curve[len(curve)-1])
		}
	}
	return c.with(plot, 240)
}
