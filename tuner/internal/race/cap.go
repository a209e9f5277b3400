package race

import (
	"slices"

	"github.com/aeatune/aeatune/tuner/internal/history"
)

const (
	// slack is how much slower than the fast runs on its instance a new configuration may be.
	slack = 1.2
	// defaultSlack is the same for the default in a race. It is wide, because
	// a rival has to beat the bound as if the default had finished there.
	defaultSlack = 6
	// minCap, in seconds, is about the least that can be measured and enforced.
	minCap = 0.01
	// recentRuns is how many of the latest results decide a cap.
	recentRuns = 64
)

// capFor returns a time limit for a run, or 0 for the full cutoff.
func capFor(h *history.History, instance int, slack float64) float64 {
	if !h.Capping {
		return 0
	}
	quartile, ok := lowerQuartile(h, instance)
	limit := max(slack*quartile, minCap)
	if !ok || h.Cutoff > 0 && limit >= h.Cutoff {
		return 0
	}
	return limit
}

// lowerQuartile returns the lower quartile of the times on an instance, among which
// capped runs count as slow. Until one finishes there, the first run has no
// limit and the others go by the slowest success elsewhere.
func lowerQuartile(h *history.History, instance int) (float64, bool) {
	results := h.ByInstance[instance]
	results = results[max(len(results)-recentRuns, 0):]
	var times []float64
	var longestCap float64
	for _, r := range results {
		if r.Succeeded() {
			times = append(times, r.Cost)
		} else if r.Capped() {
			longestCap = max(longestCap, r.Cost)
		}
	}
	if len(times) > 0 {
		slices.Sort(times)
		return times[min(len(results)/4, len(times)-1)], true
	}
	if h.Runs[len(h.Runs)-1].Instance != instance {
		return 0, false
	}
	var slowest float64
	for _, r := range h.Runs[max(len(h.Runs)-recentRuns, 0):] {
		if r.Succeeded() {
			slowest = max(slowest, r.Cost)
		}
	}
	return max(slowest, 2*longestCap), slowest > 0
}
