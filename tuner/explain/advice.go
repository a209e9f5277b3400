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
	return []string{fmt.Sprintf("The search was still improving at the end, from %s to %s in its last fifth. Run the same command with a larger budget: it carries on from here.",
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
	return []string{fmt.Sprintf("%s of the runs failed or timed out. Mend the commonest cause, or narrow the space to settings that work.",
		words.Percent(float64(count)/float64(len(study.Runs))))}
}
