package tuner

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/aeatune/aeatune/internal/words"
)

const inconclusive = "inconclusive"

// Conclusion is the Outcome in words for people. It differs in one case: a
// winner that measured better, but not significantly, is "inconclusive".
func (v Verdict) Conclusion() string {
	if v.Outcome == NoBetter && v.loss() < 0 {
		return inconclusive
	}
	return string(v.Outcome)
}

// String gives the verdict in words that can be quoted.
func (v Verdict) String() string {
	where := "On " + words.Counted(v.Instances, "test instance")
	if v.Instances == 0 {
		where = "On " + words.Counted(v.Pairs, "fresh seed")
	}
	if v.Outcome == IsDefault && v.Measured == 0 {
		return fmt.Sprintf("No setting tried was better than the default. %s it failed every time.", where)
	} else if v.Outcome == IsDefault {
		return fmt.Sprintf("No setting tried was better than the default. %s its mean cost is %s.", where, words.Figure(v.Default))
	}
	claim := fmt.Sprintf("the winner is %s than the default", v.Outcome)
	if v.Conclusion() == inconclusive {
		claim = "the winner is ahead of the default, but the test is inconclusive"
	}
	sentences := []string{fmt.Sprintf("%s %s: %s.", where, claim, v.figures()), v.failures(), v.disagreement(), v.remedy(), v.scope()}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

func (v Verdict) figures() string {
	costs, interval := "no costs to compare", ""
	if winner, standard := words.Apart(v.Winner, v.Default); v.Measured > 0 {
		costs = fmt.Sprintf("mean cost %s against %s, a difference of %s", winner, standard, words.Figure(v.Difference))
	}
	if v.Measured > 1 {
		interval = fmt.Sprintf("95%% interval %s to %s; ", words.Figure(v.Low), words.Figure(v.High))
	}
	return fmt.Sprintf("%s (%sWilcoxon signed-rank p = %s, %s)", costs, interval, words.P(v.P), words.Counted(v.Pairs, "pair"))
}

func (v Verdict) failures() string {
	if v.WinnerFailures+v.DefaultFailures == 0 {
		return ""
	}
	return fmt.Sprintf("The winner failed in %s, the default in %d. The means and the interval leave those out, and p counts them.",
		words.Counted(v.WinnerFailures, "run"), v.DefaultFailures)
}

// fewestPairs is the smallest sample in which Wilcoxon's p can be significant.
const fewestPairs = 6

// disagreement explains figures that seem to contradict each other.
func (v Verdict) disagreement() string {
	significant, excludesZero := v.P < significance, v.Low > 0 || v.High < 0
	switch {
	case significant && v.Outcome == NoBetter && v.WinnerFailures != v.DefaultFailures:
		return "Although p is small, the setting that wins more pairs also fails more often."
	case significant && v.Outcome == NoBetter:
		return "Although p is small, the ranks and the mean disagree: one setting wins more often, and the other by more."
	case v.Measured < 2 || significant == excludesZero || v.WinnerFailures+v.DefaultFailures > 0:
		return ""
	case significant:
		return "The interval includes 0 although p is small: the direction is consistent, but a few large differences make the mean uncertain."
	case v.Pairs < fewestPairs:
		return fmt.Sprintf("The interval excludes 0, but p decides, and it cannot be under %g with fewer than %d pairs.", significance, fewestPairs)
	}
	return "The interval excludes 0, but it assumes normally distributed differences; p does not, and p decides."
}

func (v Verdict) remedy() string {
	const most = 1000
	if v.Conclusion() != inconclusive || v.P < significance {
		return ""
	}
	// In a larger test, each instance is one pair.
	noun, more := "test instance", v.pairsNeeded()-float64(v.Instances)
	if v.Instances == 0 {
		noun, more = "seed", more-float64(v.Pairs)
	}
	if more > most {
		return fmt.Sprintf("A gain this small would take over %d more %ss to tell from chance.", most, noun)
	}
	return fmt.Sprintf("If the gain is real, about %s would tell.", words.Counted(int(more), "more "+noun))
}

// pairsNeeded is the size of a test that would find the measured gain four times in five.
func (v Verdict) pairsNeeded() float64 {
	const power = 0.8
	if v.Pairs == 1 {
		return fewestPairs
	}
	// The gain in standard errors, which grows with the root of the size.
	z := -distuv.UnitNormal.Quantile(v.P / 2)
	if margin := v.High/2 - v.Low/2; margin > 0 && v.WinnerFailures == v.DefaultFailures {
		t := distuv.StudentsT{Sigma: 1, Nu: float64(v.Measured - 1)}.Quantile(1 - significance/2)
		if byMean := t * math.Abs(v.Difference) / margin; byMean < z || z == 0 {
			z = min(byMean, t)
		}
	}
	wanted := distuv.UnitNormal.Quantile(1-significance/2) + distuv.UnitNormal.Quantile(power)
	return max(math.Ceil(float64(v.Pairs)*wanted*wanted/(z*z)), float64(v.Pairs+1), fewestPairs)
}

func (v Verdict) scope() string {
	switch {
	case v.Instances == 1:
		return "The verdict holds for this instance alone."
	case v.Instances > 1 && v.Instances < enoughInstances:
		return fmt.Sprintf("With fewer than %d instances, the verdict holds for these alone.", enoughInstances)
	}
	return ""
}
