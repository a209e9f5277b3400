package tuner

import (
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
	NoBetter  Outcome = "no better"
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
}

// pair averages the runs of the winner and the default that are compared as one value.
type pair struct {
	winner, standard float64 // over the runs where neither failed
	measured         int
	extraFailures    int // of the winner over the default
}

// verdictOf returns nil until every test run is in.
func verdictOf(j *journal.Journal) *Verdict {
	if j.Stop == "" || len(testedOn(j)) == 0 {
		return nil
	}
	v := &Verdict{Instances: len(j.TestInstances)}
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
	v.decide(&j.Header, pairs)
	if best == standard {
		v.Outcome = IsDefault
	}
	return v
}

func (v *Verdict) count(h *journal.Header, p *pair, ours, theirs journal.Run) {
	winner, winnerOK := h.Cost(ours)
	standard, standardOK := h.Cost(theirs)
	if winnerOK && standardOK {
		p.measured++
		p.winner, p.standard = meanWith(p.winner, winner, p.measured), meanWith(p.standard, standard, p.measured)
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

func (p pair) difference() float64 { return stats.Finite(p.winner - p.standard) }

// meanWith brings the n-th value into a mean, without a sum that could overflow.
func meanWith(mean, value float64, n int) float64 {
	return stats.Finite(mean + (value/float64(n) - mean/float64(n)))
}

func (v *Verdict) measure(pairs []pair) {
	var differences []float64
	for _, p := range pairs {
		if p.measured > 0 {
			differences = append(differences, p.difference())
			v.Winner, v.Default = meanWith(v.Winner, p.winner, len(differences)), meanWith(v.Default, p.standard, len(differences))
		}
	}
	v.Pairs, v.Measured, v.Difference = len(pairs), len(differences), stats.Finite(v.Winner-v.Default)
	if v.Low, v.High = v.Difference, v.Difference; v.Measured > 1 {
		_, low, high := stats.MeanInterval(differences, 1-significance)
		v.Low, v.High = stats.Finite(low), stats.Finite(high)
	}
}

// decide calls a difference real only if the ranks and the means (or, where
// they differ, the failures) point the same way.
func (v *Verdict) decide(h *journal.Header, pairs []pair) {
	var byRank float64
	v.P, byRank = stats.Wilcoxon(stats.Map(pairs, func(p pair) float64 {
		if p.extraFailures != 0 {
			return math.Copysign(math.MaxFloat64, float64(p.extraFailures))
		}
		return stats.Loss(h.Maximize, p.difference())
	}))
	byMean := stats.Loss(h.Maximize, v.Difference)
	if extra := v.WinnerFailures - v.DefaultFailures; extra != 0 {
		byMean = float64(extra)
	}
	switch {
	case v.P < significance && byRank < 0 && byMean < 0:
		v.Outcome = Better
	case v.P < significance && byRank > 0 && byMean > 0:
		v.Outcome = Worse
	default:
		v.Outcome = NoBetter
	}
}
