// Package explain says why a study's winner wins: which parameters matter and
// how, how far to trust that, and what to try next.
package explain

import (
	"slices"

	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
)

// Explanation is what can be told from a study's runs. Its costs are in the
// user's own units and direction.
type Explanation struct {
	Winner spaces.Config `json:"winner"` // the best so far, in an unfinished study
	// Headline and Verdict say how the winner compares with the default, in a few words and in full.
	Headline string `json:"headline"`
	Verdict  string `json:"verdict"`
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
	contest := contestOf(study)
	e.Headline, e.Verdict = contest.headline(), contest.verdict()
	e.Instances = contest.instances()

	m, err := newModel(study)
	if err != nil {
		return nil, err
	}
	e.Model, e.History, e.Parameters = m.Model, m.history(), parametersOf(study)
	if m.Usable {
		e.Pairs = m.decompose(e.Parameters)
		e.Ablation = m.ablation()
	}
	e.Advice = slices.Concat(m.edgeAdvice(e.Parameters), m.budgetAdvice(e.History), contest.advice(), failureAdvice(study))

	// Programs that read the JSON get empty lists, never null.
	e.Failures, e.Advice, e.Instances = orEmpty(e.Failures), orEmpty(e.Advice), orEmpty(e.Instances)
	e.Pairs, e.Ablation = orEmpty(e.Pairs), orEmpty(e.Ablation)
	return e, nil
}

func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

// loss turns a cost into a number to minimise, and back.
func loss(study *tuner.Study, cost float64) float64 {
	if study.Maximize {
		return -cost
	}
	return cost
}
