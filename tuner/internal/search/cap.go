package search

import "slices"

const (
	// slack is how much slower than the fast runs on its instance a new configuration may be.
	slack = 1.2
	// defaultSlack is the same for the default in a race. It is wide, because
	// a rival has to beat the bound as if the default had finished there.
	defaultSlack = 6
	// minCap, in seconds, is about the least that can be measured and enforced.
	minCap = 0.01
	// paceRuns is how many of the latest results set the pace.
	paceRuns = 64
)

// cap returns a time limit for a run, or 0 for the full cutoff.
func (s *Search) cap(instance int, slack float64) float64 {
	if !s.setup.Capping {
		return 0
	}
	pace, ok := s.pace(instance)
	limit := max(slack*pace, minCap)
	if !ok || s.setup.Cutoff > 0 && limit >= s.setup.Cutoff {
		return 0
	}
	return limit
}

// pace returns the lower quartile of the times on an instance, among which
// capped runs count as slow. Until one finishes there, the first run has no
// limit and the others go by the slowest success elsewhere.
func (s *Search) pace(instance int) (float64, bool) {
	results := s.tallies[instance].results
	results = results[max(len(results)-paceRuns, 0):]
	var times []float64
	var longestCap float64
	for _, r := range results {
		if r.succeeded() {
			times = append(times, r.Cost)
		} else if r.Capped {
			longestCap = max(longestCap, r.Cost)
		}
	}
	if len(times) > 0 {
		slices.Sort(times)
		return times[min(len(results)/4, len(times)-1)], true
	}
	if s.runs[len(s.runs)-1].Instance != instance {
		return 0, false
	}
	var slowest float64
	for _, r := range s.runs[max(len(s.runs)-paceRuns, 0):] {
		if r.succeeded() {
			slowest = max(slowest, r.Cost)
		}
	}
	return max(slowest, 2*longestCap), slowest > 0
}
