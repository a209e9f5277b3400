package ranking

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/compare"
)

// fewestForSignificance is the smallest sample in which Wilcoxon's p can be under 0.05.
const fewestForSignificance = 6

// notes say how to read the overall table, and what to beware of.
func notes(s compare.Summary) []string {
	if len(s.Variants) == 0 {
		return []string{"No instance has been run by every variant yet."}
	}
	lines := []string{fmt.Sprintf("ARPD: mean %% deviation from the best result on each instance, in %s of each variant.",
		words.Counted(s.Runs/len(s.Variants), "run"))}
	if len(s.Variants) > 1 {
		lines = append(lines, testNotes(s)...)
	}
	if slices.ContainsFunc(s.Instances, func(row compare.Row) bool { return row.Best != nil && *row.Best == 0 }) {
		lines = append(lines, "Where the best result is 0, deviations are in % of the worst result.")
	}
	if anyFailed(s) {
		lines = append(lines, failureNote(s))
	}
	for _, v := range s.Variants {
		if len(v.Seen) > 0 {
			lines = append(lines, Overlap(v.Entrant))
		}
	}
	return lines
}

func testNotes(s compare.Summary) []string {
	size, unit, rival := len(s.Instances), "instance", "the best"
	if size == 1 {
		size, unit = s.Runs/len(s.Variants), "repeat"
	}
	if severalClasses(s) {
		rival += " of the class"
	}
	lines := []string{
		fmt.Sprintf("p: Wilcoxon test against %s, over %s. ~ marks a difference that is not significant at 5%%.", rival, words.Counted(size, unit)),
		fmt.Sprintf("Friedman test that all rank alike: statistic %.2f, p %s.", s.Friedman.Statistic, probability(s.Friedman.P)),
	}
	lines = append(lines, classNotes(s)...)
	if unit == "repeat" && s.Instances[0].Name != "" {
		lines = append(lines, "With one instance, the result holds for it alone.")
	}
	if slices.ContainsFunc(s.Variants, func(v compare.Standing) bool { return intervalDisagrees(s, v) }) {
		lines = append(lines, fmt.Sprintf("Intervals describe one variant each, and p compares two on the same %ss. Where they disagree, go by p.", unit))
	}
	if size < fewestForSignificance {
		lines = append(lines, fmt.Sprintf("Wilcoxon's test needs at least %d %ss to find any difference significant.", fewestForSignificance, unit))
	}
	return lines
}

// intervalDisagrees reports whether a variant's interval meets that of the best
// of its class although p is significant, or the reverse.
func intervalDisagrees(s compare.Summary, v compare.Standing) bool {
	return !v.Best && v.Interval != nil && slices.ContainsFunc(s.Variants, func(best compare.Standing) bool {
		return best.Best && best.Class == v.Class && v.Significant == (v.Interval[0] <= best.Interval[1])
	})
}

func failureNote(s compare.Summary) string {
	if s.FailureCost > 0 {
		return fmt.Sprintf("A failed run counts as %g s.", s.FailureCost)
	}
	return "A failed run counts as twice the worst deviation on its instance, and at least 100%."
}

// Overlap warns that a variant is tested on instances that calibrated it.
func Overlap(variant compare.Entrant) string {
	const mostNamed = 3
	names := strings.Join(variant.Seen[:min(len(variant.Seen), mostNamed)], ", ")
	if len(variant.Seen) > mostNamed {
		names += ", ..."
	}
	return fmt.Sprintf("%s was calibrated on %d of the test instances (%s), which flatters it.", variant.Name, len(variant.Seen), names)
}

// Failures returns lines that describe the first failure of each variant that has any.
func Failures(c *compare.Comparison) (lines []string) {
	failed := map[string][]compare.Record{}
	for _, run := range c.Runs {
		if run.Status != target.OK {
			failed[run.Variant] = append(failed[run.Variant], run)
		}
	}
	for _, variant := range c.Variants {
		if runs := failed[variant.Name]; len(runs) > 0 {
			lines = append(lines, fmt.Sprintf("warning: %s of %s failed; the first: %s", words.Counted(len(runs), "run"), variant.Name, runs[0].Cause))
			for _, line := range input.Lines(runs[0].Detail) {
				lines = append(lines, "  "+line)
			}
		}
	}
	return lines
}
