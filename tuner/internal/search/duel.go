package search

import "math"

// A duel compares a configuration with a rival on the runs they share, by their real costs.
type duel struct {
	pairs    int     // of runs that both ended with a cost or a cap
	failures int     // the configuration's less the rival's
	capped   bool    // some cost of the configuration is only a lower bound
	mean     float64 // of its cost less the rival's, in some positive unit
	standard float64 // the mean's standard error, in the same unit
}

func compare(c, rival *candidate) (d duel) {
	var differences []float64
	var largest float64
	fewer := c
	if len(rival.runs) < len(c.runs) {
		fewer = rival
	}
	for _, shared := range fewer.runs {
		a, b := c.in(shared.round), rival.in(shared.round)
		switch {
		case a == nil || b == nil || a.seen == 0 || b.seen == 0 || a.Failed && b.Failed:
		case a.Failed:
			d.failures++
		case b.Failed && !a.Capped:
			d.failures--
		case !b.Failed:
			difference := a.Cost/2 - b.Cost/2 // halves cannot overflow
			differences, largest = append(differences, difference), max(largest, math.Abs(difference))
			d.capped = d.capped || a.Capped
		}
	}
	if d.pairs = len(differences); largest == 0 {
		return d
	}
	n := float64(d.pairs)
	for _, difference := range differences {
		d.mean += difference / largest
	}
	d.mean /= n
	for _, difference := range differences {
		d.standard += (difference/largest - d.mean) * (difference/largest - d.mean)
	}
	d.standard = math.Sqrt(d.standard / n / (n - 1))
	return d
}

// mayWin reports fewer failures, or as many and a lower mean cost so far as caps show.
func (d duel) mayWin() bool { return d.failures < 0 || d.failures == 0 && d.mean < 0 }

func (d duel) won() bool { return d.mayWin() && !d.capped }

// decisive reports a win that chance hardly explains. The margin, in standard
// errors, is widened for few pairs much as Student's t is.
func (d duel) decisive(margin float64) bool {
	if !d.won() {
		return false
	}
	return d.failures < -1 || d.pairs >= 4 && -d.mean > margin*(1+3/float64(d.pairs-1))*d.standard
}
