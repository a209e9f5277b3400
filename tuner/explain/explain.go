// Package explain says why a study's winner wins: which parameters matter and
// how, how far to trust that, and what to try next.
package explain

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
)

// Explanation is what can be told from a study's runs. Its costs are in the
// user's own units and direction.
type Explanation struct {
	Winner spaces.Config `json:"winner"` // the best so far, in an unfinished study
	// Headline and Verdict say how the winner compares with the default, in a few words and in full.
	Headline string `json:"headline"`
	Verdict  string `json:"verdict"`
	// Warnings are what anyone who uses the winner must know, such as that it has WinnerFailures.
	Warnings       []string `json:"warnings"`
	WinnerFailures int      `json:"winner_failures"`
	// Proposer made the winner. Notes say so in words, and what else shaped the study.
	Proposer string   `json:"proposer"`
	Notes    []string `json:"notes"`
	// Budget says what has been spent.
	Budget   string    `json:"budget"`
	Runs     int       `json:"runs"`
	Failures []Failure `json:"failures"` // the commonest first
	Advice   []string  `json:"advice"`
	// Instances are the test instances, or without a test those on which the
	// winner and the default shared calibration runs.
	Instances []Instance `json:"instances"`
	History   []Trial    `json:"-"`

	// Model says how far the rest can be trusted. If it is not Usable,
	// Parameters hold only names and values, and there are no Pairs or Ablation.
	Model      Model       `json:"model"`
	Parameters []Parameter `json:"parameters"` // the most important first
	Pairs      []Pair      `json:"pairs"`      // the strongest first
	Ablation   []Step      `json:"ablation"`
}

// Study explains a study, finished or not. The same runs give the same explanation.
func Study(study *tuner.Study) (*Explanation, error) {
	e := &Explanation{Winner: study.Best, Runs: len(study.Runs), Budget: budgetOf(study), Failures: failuresOf(study)}
	e.Warnings, e.WinnerFailures = orEmpty(study.Warnings()), study.WinnerFailures()
	e.Proposer, e.Notes = originOf(study)
	e.Notes = orEmpty(append(e.Notes, notesOn(study)...))
	full := atFullFidelity(study)
	contest := contest{study, shared(study, full.Runs), shared(study, study.Tests)}
	e.Headline, e.Verdict = contest.headline(), contest.verdict()
	if e.Instances = contest.calibration; study.Verdict != nil {
		e.Instances = contest.test
	}

	m, err := newModel(full)
	if err != nil {
		return nil, err
	}
	e.Model, e.History, e.Parameters = m.Model, m.history(), parametersOf(study)
	for i := 0; len(full.Runs) < len(study.Runs) && i < len(e.History); i++ {
		e.History[i].Number = full.Runs[e.History[i].Number-1].Index + 1
	}
	if m.Usable {
		e.Pairs = m.decompose(e.Parameters)
		e.Ablation = m.ablation(e.Parameters)
	}
	e.Advice = slices.Concat(m.edgeAdvice(e.Parameters), m.budgetAdvice(e.History), contest.gainAdvice(), contest.instanceAdvice(), failureAdvice(study))

	// Programs that read the JSON get empty lists, never null.
	e.Failures, e.Advice, e.Instances = orEmpty(e.Failures), orEmpty(e.Advice), orEmpty(e.Instances)
	e.Pairs, e.Ablation = orEmpty(e.Pairs), orEmpty(e.Ablation)
	return e, nil
}

func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

func budgetOf(study *tuner.Study) string {
	var elapsed, inTarget float64
	var capped int
	settings := map[string]bool{}
	for _, run := range study.Runs {
		elapsed, inTarget = max(elapsed, run.Elapsed), inTarget+run.Seconds
		settings[run.Config.Key()] = true
		if run.Status == target.Capped {
			capped++
		}
	}
	text := words.Counted(len(study.Runs), "run")
	if limit := study.Budget.Runs; limit > 0 {
		text = fmt.Sprintf("%d of %s", len(study.Runs), words.Counted(limit, "run"))
	}
	if f := study.Fidelity; f.Full() > 0 && study.Budget.Runs > 0 {
		text = fmt.Sprintf("%s of %s, in %s", words.Figure(f.Spent(study.Runs)), words.Counted(study.Budget.Runs, "full run"), words.Counted(len(study.Runs), "run"))
	}
	if capped > 0 {
		text += fmt.Sprintf(" (%d capped)", capped)
	}
	text += ", " + words.Counted(len(settings), "setting")
	if n := len(study.Instances); n > 0 {
		text += ", " + words.Counted(n, "instance")
	}
	return fmt.Sprintf("%s; %s on the clock, %s in the target; %s.", text,
		timeOf(elapsed, study.Budget.Seconds), timeOf(inTarget, study.Budget.TargetSeconds),
		cmp.Or(string(study.Stop), "still running, or interrupted"))
}

func timeOf(seconds, limit float64) string {
	text := words.Figure(float64(int64(seconds*10+0.5))/10) + "s"
	if seconds >= 60 {
		text = (time.Duration(min(seconds, 5e9)) * time.Second).String()
	}
	if limit > 0 {
		text += " of " + timeOf(limit, 0)
	}
	return text
}
