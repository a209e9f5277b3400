package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/report/chart"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner"
)

func studiesPage(dir string) (page, error) {
	studies, err := Explain(dir)
	if err != nil {
		return page{}, err
	}
	p := page{Title: nameOf(dir), Articles: stats.Map(studies, Study.article)}
	if len(studies) > 1 {
		p.Overview = overview(studies)
	}
	return p, nil
}

func overview(studies []Study) *card {
	t := render.Table{Header: []string{"study", "verdict", "winner's cost", "default's cost", "setting"}}
	for _, s := range studies {
		winner, standard := "-", "-"
		if s.Test != nil && s.Test.Measured > 0 {
			winner, standard = words.Apart(s.Test.Winner, s.Test.Default)
		}
		t.Add(s.Name, s.Headline, winner, standard, chart.Clip(s.rounding.Setting(s.Winner), 100))
	}
	return &card{Title: fmt.Sprint(len(studies), " studies"), Lead: "Costs are means on the test instances.", Wide: true, Tables: []render.Table{t}}
}

func (s Study) article() article {
	a := article{
		Name: s.Name, Headline: s.Headline, Tone: s.tone(), Advice: s.Advice,
		Verdict: strings.TrimSpace(strings.Join(append([]string{s.Verdict, s.solved()}, s.Warnings...), " ")),
		Facts:   strings.Join(append([]string{"Used " + s.Budget}, s.Notes...), " "),
	}
	a.Cards = slices.Concat(
		[]card{s.frontCard(), s.settingCard()},
		part("What was measured", s.historyCard(), s.instancesCard(), s.cactusCard(), s.bestCard(), s.scatterCard(), s.parallelCard()),
		part("What the model predicts", s.importanceCard(), s.nearWinnerCard(), s.effectsCard(), s.pairCard(), s.ablationCard()),
		part("The runs", s.runsCard(), s.failureCard(), s.aboutCard()),
	)
	return a
}

// part puts a heading before cards, unless all are empty.
func part(title string, cards ...card) []card {
	if !slices.ContainsFunc(cards, func(c card) bool { return c.Title != "" }) {
		return nil
	}
	return append([]card{{Title: title, Heading: true}}, cards...)
}

func (s Study) settingCard() card {
	t := s.parameterTable()
	if s.Model.Usable {
		// A phone shows the first columns only, so the last moves next to the winner's.
		for _, row := range append(t.Rows, t.Header) {
			last := row[len(row)-1]
			copy(row[3:], row[2:])
			row[2] = last
		}
	}
	c := card{Title: "The " + s.leader(), Lead: s.Model.Statement, Wide: true}
	c.folded(t, 10, "parameters")
	return c
}

func (s Study) aboutCard() card {
	var t render.Table
	goal := "the lowest mean cost"
	if s.study.Maximize {
		goal = "the highest mean cost"
	} else if s.study.Runtime {
		goal = fmt.Sprintf("the lowest mean time in seconds; a time-out counts as %g times the limit", s.study.Penalty)
	}
	if tuned, _ := targetspec.Of(s.study.Target); tuned.Command != nil {
		t.Add("target", chart.Clip(strings.Join(tuned.Command.Words, " "), 400))
	} else if tuned.Builtin != nil {
		t.Add("target", tuned.Builtin.Algorithm+" on "+tuned.Builtin.Problem)
		goal = "the lowest mean deviation, in % of each instance's reference value"
	}
	t.Add("goal", goal)
	if s.study.Cutoff > 0 {
		t.Add("limit of a run", words.Figure(s.study.Cutoff)+"s")
	}
	t.Add("calibration", words.Counted(s.Runs, "run")+" on "+words.Counted(len(s.study.Instances), "instance"))
	t.Add("test", words.Counted(len(s.study.Tests), "run")+" on "+words.Counted(len(s.study.TestInstances), "instance"))
	t.Add("seed", fmt.Sprint(s.study.Seed))
	t.Add("made by", "tune "+s.study.Version)
	return card{Title: "About the study", Tables: []render.Table{t}}
}

func (s Study) tone() tone {
	switch {
	case s.Test != nil && s.Test.Outcome == tuner.Better && len(s.Warnings) == 0:
		return good
	case s.Test != nil && s.Test.Outcome == tuner.Worse, s.Runs > 0 && len(s.History) == 0:
		return bad
	}
	return neutral
}

// costTitle names an axis of costs.
func (s Study) costTitle(what string) string {
	if s.study.Maximize {
		return what + " (higher is better)"
	}
	return what + " (lower is better)"
}

func (s Study) markKeys() []key {
	return []key{{Shape: "dot", Label: s.leader(), Colour: chart.Vermilion}, {Shape: "ring", Label: "default", Colour: chart.Ink}}
}

func (s Study) failureCard() card {
	if len(s.Failures) == 0 {
		return card{}
	}
	c := card{Title: "Failures", Lead: "Where settings cause them, the model counts runs without a cost as the worst seen; otherwise it leaves them out.", Wide: true, Tables: []render.Table{s.failureTable()}}
	for _, f := range first(s.Failures, mostCauses) {
		lines := strings.Split(strings.TrimSpace(f.Detail), "\n")
		for i, line := range lines {
			lines[i] = chart.Clip(strings.ReplaceAll(line, "\t", "    "), 1000)
		}
		if f.Detail != "" {
			c.Folds = append(c.Folds, fold{Summary: "What the first run said: " + f.Cause, Text: strings.Join(first(lines, 50), "\n")})
		}
	}
	return c
}
