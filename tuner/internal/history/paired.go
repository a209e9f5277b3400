package history

import "math"

// A Paired compares a configuration with a rival on the runs they share, by their real costs.
type Paired struct {
	Failures int  // the configuration's less the rival's
	Worst    *Run // the configuration's run that is furthest above the rival's, if any is above

	pairs  int     // of runs that both ended with a cost or a cap
	capped bool    // some cost of the configuration is only a lower bound
	mean   float64 // of its cost less the rival's, in some positive unit
	stdErr float64 // of the mean, in the same unit
}

// Compare pairs the runs of c with those of a rival.
func Compare(c, rival *Candidate) (p Paired) {
	var differences []float64
	var largest, worst float64
	fewer := c
	if len(rival.Runs) < len(c.Runs) {
		fewer = rival
	}
	for _, shared := range fewer.Runs {
		a, b := c.In(shared.Round), rival.In(shared.Round)
		switch {
		case a == nil || b == nil || a.Seen == 0 || b.Seen == 0 || a.Failed() && b.Failed():
		case a.Failed():
			p.Failures++
		case b.Failed() && !a.Capped():
			p.Failures--
		case !b.Failed():
			difference := a.Cost/2 - b.Cost/2 // halves cannot overflow
			differences, largest = append(differences, difference), max(largest, math.Abs(difference))
			p.capped = p.capped || a.Capped()
			if difference > worst {
				p.Worst, worst = a, difference
			}
		}
	}
	if p.pairs = len(differences); largest == 0 {
		return p
	}
	n := float64(p.pairs)
	for _, difference := range differences {
		p.mean += difference / largest
	}
	p.mean /= n
	for _, difference := range differences {
		p.stdErr += (difference/largest - p.mean) * (difference/largest - p.mean)
	}
	p.stdErr = math.Sqrt(p.stdErr / n / (n - 1))
	return p
}

// MayWin reports fewer failures, or as many and a lower mean cost so far as caps show.
func (p Paired) MayWin() bool { return p.Failures < 0 || p.Failures == 0 && p.mean < 0 }

// Won reports a lead that no cap puts in question.
func (p Paired) Won() bool { return p.MayWin() && !p.capped }

// Significant reports a win that chance hardly explains. The margin, in
// standard errors, is widened for few pairs much as Student's t is.
func (p Paired) Significant(margin float64) bool {
	return p.Won() && (p.Failures < -1 || p.pairs >= 4 && -p.mean > margin*(1+3/float64(p.pairs-1))*p.stdErr)
}
