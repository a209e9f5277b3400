package tuner

import (
	"cmp"
	"math"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	significance = 0.05
	// With fewer instances than this, a test across them has next to no power,
	// so single runs are paired instead.
	enoughInstances = 10
)

// Outcome is how the winner did against the default on the test instances.
type Outcome string

// The outcomes of a verdict.
const (
	Better    Outcome = "better"
	NoBetter  Outcome = "no better" // or not shown to be: see Verdict.Conclusion
	Worse     Outcome = "worse"
	IsDefault Outcome = "default" // the default itself won
)

// Verdict compares the winner with the default on the test instances, on shared seeds.
type Verdict struct {
	Outcome   Outcome `json:"outcome"`
	Instances int     `json:"instances"`
	// Pairs is the number of paired values: the means of each instance, or
	// single runs when there are fewer than ten instances.
	Pairs int `json:"pairs"`

	// Winner and Default are the mean costs where neither failed, and 0 if
	// that is nowhere. Difference is Winner − Default, and Low to High is its
	// 95% interval, which needs two values.
	Winner     float64 `json:"winner"`
	Default    float64 `json:"default"`
	Difference float64 `json:"difference"`
	Low        float64 `json:"low"`
	High       float64 `json:"high"`
	// Measured is the number of pairs behind those figures.
	Measured int `json:"measured"`

	// P is the two-sided p-value of Wilcoxon's signed-rank test, in which a
	// failure ranks behind any cost.
	P               float64 `json:"p"`
	WinnerFailures  int     `json:"winner_failures"`
	DefaultFailures int     `json:"default_failures"`

	Maximize bool `json:"maximize,omitempty"` // a higher cost is better
}

// A pair is the runs of the winner and the default that are compared as one value.
type pair struct {
	winner, standard []float64 // the costs where neither failed
	extraFailures    int       // of the winner over the default
}

// verdictOf returns nil until every test run is in.
func verdictOf(j *journal.Journal) *Verdict {
	if j.Stop == "" || len(testedOn(j)) == 0 {
		return nil
	}
	v := &Verdict{Instances: len(j.TestInstances), Maximize: j.Maximize}
	made, best, standard := testsByKey(j.Tests), j.Best.Key(), j.Space.Default().Key()
	var pairs []pair
	for _, instance := range testedOn(j) {
		for visit := range testRepeats(j) {
			ours, haveOurs := made[testKey{best, instance, visit}]
			theirs, haveTheirs := made[testKey{standard, instance, visit}]
			if !haveOurs || !haveTheirs {
				return nil
			}
			if visit == 0 || v.Instances < enoughInstances {
				pairs = append(pairs, pair{})
			}
			v.count(&j.Header, &pairs[len(pairs)-1], ours, theirs)
		}
	}
	v.measure(pairs)
	v.decide(pairs)
	if best == standard {
		v.Outcome = IsDefault
	}
	return v
}

func (v *Verdict) count(h *journal.Header, p *pair, ours, theirs journal.Run) {
	winner, winnerOK := h.Cost(ours)
	standard, standardOK := h.Cost(theirs)
	if winnerOK && standardOK {
		p.winner, p.standard = append(p.winner, winner), append(p.standard, standard)
	}
	if !winnerOK {
		v.WinnerFailures++
		p.extraFailures++
	}
	if !standardOK {
		v.DefaultFailures++
		p.extraFailures--
	}
}

func (v *Verdict) measure(pairs []pair) {
	var winner, standard []float64
	var differences []stats.Rounded
	var rounding float64
	for _, p := range pairs {
		if p.winner != nil {
			winner, standard = append(winner, stats.Mean(p.winner)), append(standard, stats.Mean(p.standard))
			differences = append(differences, stats.MeanDifference(p.winner, p.standard))
			rounding = max(rounding, differences[len(differences)-1].Error)
		}
	}
	if v.Pairs, v.Measured = len(pairs), len(differences); v.Measured == 0 {
		return
	}
	mean, low, high := stats.MeanInterval(stats.Tied(differences...), 1-significance)
	v.Winner, v.Default, v.Difference = stats.Mean(winner), stats.Mean(standard), stats.Tied(stats.Rounded{Value: mean, Error: rounding})[0]
	if v.Difference == 0 {
		v.Winner = v.Default
	}
	if v.Low, v.High = v.Difference, v.Difference; v.Measured > 1 {
		v.Low, v.High = stats.Finite(low), stats.Finite(high)
	}
}

// decide calls a difference real only if the ranks and the means (or, where
// they differ, the failures) point the same way.
func (v *Verdict) decide(pairs []pair) {
	var byRank float64
	v.P, byRank = stats.Wilcoxon(stats.Tied(stats.Map(pairs, v.lossIn)...))
	byMean := v.loss()
	switch {
	case v.P < significance && byRank < 0 && byMean < 0:
		v.Outcome = Better
	case v.P < significance && byRank > 0 && byMean > 0:
		v.Outcome = Worse
	default:
		v.Outcome = NoBetter
	}
}

// lossIn is how much worse the winner did in a pair. A failure is worse than any cost.
func (v Verdict) lossIn(p pair) (loss stats.Rounded) {
	if p.extraFailures != 0 {
		loss.Value = math.Copysign(math.MaxFloat64, float64(p.extraFailures))
	} else if p.winner != nil {
		loss = stats.MeanDifference(p.winner, p.standard)
		loss.Value = stats.Loss(v.Maximize, loss.Value)
	}
	return loss
}

// loss is negative if the winner failed less often, or as often and at a better mean cost.
func (v Verdict) loss() float64 {
	return cmp.Or(float64(v.WinnerFailures-v.DefaultFailures), stats.Loss(v.Maximize, v.Difference))
}
