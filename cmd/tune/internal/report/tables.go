package report

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sourcegraph/conc/iter"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

const (
	mostCauses = 10
	// faint is the share of the variance that rounds to 1%.
	faint = 0.005
)

// Study is a study with its explanation. Its JSON is that of the explanation,
// with the study's name, why it stopped, and the figures of its verdict.
type Study struct {
	Name  string          `json:"study"`
	Stop  string          `json:"stop"`
	Test  *tuner.Verdict  `json:"test"`
	Front []journal.Point `json:"front,omitempty"`
	*explain.Explanation

	study *tuner.Study
}

// Explain opens and explains the study in a folder, or those in its sub-folders.
func Explain(dir string) ([]Study, error) {
	studies, err := tuner.OpenAll(dir)
	if err != nil {
		return nil, err
	}
	return iter.MapErr(studies, func(study **tuner.Study) (Study, error) {
		s := *study
		explanation, err := explain.Study(s)
		return Study{nameOf(s.Dir), string(s.Stop), s.Verdict, s.Front, explanation, s}, err
	})
}

func nameOf(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	return filepath.Base(dir)
}

func (s Study) leader() string {
	if s.Stop == "" {
		return "best so far"
	}
	return "winner"
}

// modelled names what the importances are shares of.
func (s Study) modelled() string {
	if s.Model.Log {
		return "the logarithm of the cost"
	}
	return "the cost"
}

func (s Study) parameterTable() render.Table {
	t := render.Table{Header: []string{"parameter", s.leader(), "default"}}
	if s.Model.Usable {
		t.Header = append(t.Header, "importance", "in pairs", "as good")
		t.Notes = []string{
			fmt.Sprintf("Importance: share of the variance of %s over the whole space, alone and in pairs.", s.modelled()),
			fmt.Sprintf("As good: values within noise (%s) of the %s, the others unchanged.", words.Figure(s.Model.Noise), s.leader()),
		}
	}
	for _, p := range s.Parameters {
		row := []string{p.Name, cmp.Or(p.Winner, "-"), cmp.Or(p.Default, "-"), words.Percent(p.Importance), words.Percent(p.InPairs), p.Leeway.String()}
		t.Add(row[:len(t.Header)]...)
	}
	return t
}

func (s Study) pairTable() render.Table {
	t := render.Table{Header: []string{"pair", "importance"}}
	for _, pair := range s.Pairs {
		if pair.Importance >= faint {
			t.Add(pair.Names[0]+" × "+pair.Names[1], words.Percent(pair.Importance))
		}
	}
	return t
}

func (s Study) ablationTable() render.Table {
	t := render.Table{Header: []string{"from default to " + s.leader(), "predicted cost"}}
	for _, step := range s.Ablation {
		t.Add(changeOf(step, false), words.Figure(step.Cost))
	}
	return t
}

func changeOf(step explain.Step, rounded bool) string {
	if len(step.Changed) > 2 {
		return fmt.Sprintf("%d changes together", len(step.Changed))
	}
	var changes []string
	for _, name := range step.Changed {
		value := step.Config.Text(name)
		if number := step.Config.Float(name); rounded && len(value) > 6 && !math.IsNaN(number) {
			value = words.Figure(number)
		}
		changes = append(changes, name+" = "+value)
	}
	return cmp.Or(strings.Join(changes, ", "), "default")
}

func (s Study) failureTable() render.Table {
	t := render.Table{Header: []string{"cause of failure", "runs", "first on"}}
	for _, f := range first(s.Failures, mostCauses) {
		t.Add(f.Cause, fmt.Sprint(f.Runs), strings.TrimSpace(input.Excerpt(f.Setting)+" "+input.Excerpt(f.Instance)))
	}
	if rare := s.Failures[len(t.Rows):]; len(rare) > 0 {
		runs := 0
		for _, f := range rare {
			runs += f.Runs
		}
		t.Add(words.Counted(len(rare), "other cause"), fmt.Sprint(runs), "")
	}
	return t
}

func first[T any](items []T, n int) []T { return slices.Clip(items[:min(len(items), n)]) }
