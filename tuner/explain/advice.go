package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// edgeAdvice names the numbers that matter and that the winner presses against a bound.
func (m *model) edgeAdvice(parameters []Parameter) (advice []string) {
	const edge, most = 0.02, 5
	x := m.study.Space.Encode(m.study.Best)
	for _, p := range parameters {
		if p.Named || p.Leeway == nil || p.Leeway.Any || len(p.Effect) < 3 || p.Importance+p.InPairs < 0.01 {
			continue
		}
		if p.Winner == "0" && p.Default == "0" {
			continue // off, as its author left it: there is no beyond
		}
		side, end := "lower", p.Effect[0]
		if x[p.column] > 0.5 {
			side, end = "upper", p.Effect[len(p.Effect)-1]
		}
		// The bounds of a small range of integers are encoded well inside [0, 1].
		if atEdge := min(x[p.column], 1-x[p.column]) < edge || end.Value == p.Winner; atEdge && len(advice) < most {
			advice = append(advice, fmt.Sprintf("%s = %s is at the %s edge of its range. If values beyond make sense, widen the range and tune again with --learn-from %s, which keeps these runs.",
				p.Name, p.Winner, side, cmp.Or(m.study.Dir, "STUDY")))
		}
	}
	return advice
}

// budgetAdvice speaks up if the last fifth of a finished study gained more
// than noise, and a fair part of all that was gained, and its runs bear that out.
func (m *model) budgetAdvice(history []Trial) []string {
	if len(history) < 10 || !slices.Contains([]journal.Reason{journal.RunsSpent, journal.TimeSpent}, m.study.Stop) {
		return nil
	}
	first, earlier, last := history[0].Best, history[len(history)*4/5-1].Best, history[len(history)-1].Best
	if late := m.of(earlier) - m.of(last); math.IsNaN(late) || late <= max(m.tolerance, 0.05*(m.of(first)-m.of(last))) {
		return nil
	}
	fifth := len(m.y) / 5
	for end := fifth; end <= len(m.y)-fifth; end += fifth {
		if stats.Quantile(m.y[end-fifth:end], 0.25)-stats.Quantile(m.y[len(m.y)-fifth:], 0.25) <= m.tolerance/2 {
			return nil
		}
	}
	return []string{fmt.Sprintf("The search was still improving at the end: the estimate of the best cost went from %s to %s in its last fifth. Run the same command with a larger budget: it carries on from here.",
		words.Figure(earlier), words.Figure(last))}
}

func failureAdvice(study *tuner.Study) []string {
	count := 0
	for _, run := range study.Runs {
		if failed(run) {
			count++
		}
	}
	if count == len(study.Runs) || count < len(study.Runs)/5+1 {
		return nil
	}
	return []string{fmt.Sprintf("%s of the runs failed or timed out. Mend the commonest cause. If it lies in the settings, narrow the space to those that work.",
		words.Percent(float64(count)/float64(len(study.Runs))))}
}

// gainAdvice speaks up if the test rules out even half of the gain seen in
// calibration. The runs cannot tell whether luck or the instances are to blame.
func (c contest) gainAdvice() []string {
	if c.Verdict == nil || c.Verdict.Measured < 2 || len(c.calibration) == 0 {
		return nil
	}
	gain := func(difference float64) float64 { return 0 - stats.Loss(c.Maximize, difference) }
	promised := gain(stats.MeanDifference(costsOf(c.calibration)).Value)
	if promised <= 0 || max(gain(c.Verdict.Low), gain(c.Verdict.High)) >= promised/2 {
		return nil
	}
	return []string{fmt.Sprintf("The winner's gain over the default fell from %s in calibration to %s in the test. "+
		"It may have won by luck, or suit only the calibration instances. More runs and more instances guard against both.",
		words.Figure(promised), words.Figure(gain(c.Verdict.Difference)))}
}

// instanceAdvice speaks up if the test instances are far harder. It judges by
// the default too, since the winner was chosen for its good calibration runs.
func (c contest) instanceAdvice() []string {
	if min(len(c.calibration), len(c.test)) < 3 {
		return nil
	}
	winnerBefore, before := costsOf(c.calibration)
	winnerAfter, after := costsOf(c.test)
	if !c.farWorse(after, before) || !c.farWorse(winnerAfter, winnerBefore) {
		return nil
	}
	return []string{fmt.Sprintf("Even the default's mean cost is %s on the test instances against %s in calibration, so the two sets of instances are not alike. "+
		"Calibrate on instances like those you care about.", words.Figure(stats.Mean(after)), words.Figure(stats.Mean(before)))}
}

// farWorse reports whether the mean of costs is worse than that of others by
// half, and their 99% intervals do not meet.
func (c contest) farWorse(costs, others []float64) bool {
	loss := func(cost float64) float64 { return stats.Loss(c.Maximize, cost) }
	is, atLeast, _ := stats.MeanInterval(stats.Map(costs, loss), 0.99)
	was, _, atMost := stats.MeanInterval(stats.Map(others, loss), 0.99)
	return atLeast > atMost && is-was > math.Abs(was)/2
}
