package ranking

import (
	"fmt"
	"math"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Steps has a row for each step of an ablation, and none for another comparison.
func Steps(s compare.Summary) render.Table {
	t := render.Table{
		Header: []string{"from default to winner", "mean cost", "share of the gain", "predicted share", "Holm p"},
		Notes:  []string{"Each step keeps the changes above it, and is tested against the step before. ~ marks a difference that is not significant at 5%."},
	}
	percent := func(share *float64) string {
		if share == nil {
			return "-"
		}
		return fmt.Sprintf("%.0f%%", math.Round(100**share)+0)
	}
	for _, step := range s.Steps {
		p := "-"
		if step.Test != nil {
			p = marked(step.Test.Holm, step.Test.Significant)
		}
		t.Add(step.Variant, meanOf(s, step.Cost), percent(step.Share), percent(step.PredictedShare), p)
	}
	if n := len(s.Steps) - 1; n > 0 && s.Variants[n].ARPD > s.Variants[0].ARPD {
		t.Header[2] = "share of the change"
		t.Notes = append(t.Notes, "In these runs the winner did worse than the default.")
	}
	if !slices.ContainsFunc(s.Steps, func(step compare.Step) bool { return step.PredictedShare != nil }) {
		t.Drop("predicted share")
	}
	return t
}

// meanOf gives enough digits to show the gain of the whole path.
func meanOf(s compare.Summary, cost *float64) string {
	from, to := s.Steps[0].Cost, s.Steps[len(s.Steps)-1].Cost
	if cost == nil || from == nil || to == nil {
		return figure(cost)
	}
	text, _ := words.Apart(*cost, *cost+(*to-*from)/10)
	return text
}

func figure(x *float64) string {
	if x == nil {
		return "-"
	}
	return words.Figure(*x)
}

// marked puts ~ before a p that is not significant.
func marked(p float64, significant bool) string {
	if significant {
		return probability(p)
	}
	return "~ " + probability(p)
}
