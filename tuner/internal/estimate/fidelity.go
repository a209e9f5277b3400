package estimate

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// judgeLevels sets the trust in each level of fidelity: the share of the
// variance between good settings there that the model also expects at full fidelity.
func (f *Fit) judgeLevels(d data) {
	if len(d.of.Levels) == 1 {
		return
	}
	if d.of.fullOnly {
		f.Trust = make([]float64, len(d.of.Levels))
		return
	}
	signal, bias := make([]float64, len(d.of.Levels)), make([]float64, len(d.of.Levels))
	fitted := f.lead().Diagnostics().Fitted
	for _, rows := range d.ByInstance {
		if task := d.Runs[rows[0]].Instance; task >= 0 && len(rows) > 2 {
			var means, gaps []float64
			for _, i := range rows {
				mean := f.lead().Mean(d.X[i])
				means, gaps = append(means, mean), append(gaps, fitted[i]-mean)
			}
			signal[task/d.of.Instances] += stat.Variance(means, nil) * float64(len(rows))
			bias[task/d.of.Instances] += stat.Variance(gaps, nil) * float64(len(rows))
		}
	}
	for r := range signal {
		f.Trust = append(f.Trust, (signal[r]+1e-9)/(signal[r]+bias[r]+1e-9))
	}
}

// ShortRunsAreBiased reports whether some level of fidelity favours other settings than full runs do.
func (f *Fit) ShortRunsAreBiased() bool {
	const unbiased = 0.9
	return f.Trust != nil && slices.Min(f.Trust) < unbiased
}

// outgrowsShortRuns reports whether full runs are now enough for a model of their
// own, and short ones are biased. No model removes all of a bias, so those are then left out for good.
func (f *Fit) outgrowsShortRuns(s source) bool {
	const fullRunsPerParameter = 4
	full := 0
	for _, r := range s.Results[:f.seen] {
		if r.Reduction == 0 && r.Succeeded() {
			full++
		}
	}
	return f.ShortRunsAreBiased() && full >= fullRunsPerParameter*max(len(s.Categories), 3)
}
