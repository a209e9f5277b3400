package report

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/sourcegraph/conc/iter"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Study is a study with its explanation. Its JSON is that of the explanation,
// with the study's name, why it stopped, and the figures of its verdict.
type Study struct {
	Name  string          `json:"study"`
	Stop  string          `json:"stop"`
	Test  *tuner.Verdict  `json:"test"`
	Front []journal.Point `json:"front,omitempty"`
	*explain.Explanation

	study    *tuner.Study
	rounding render.Rounding
	settings []*setting         // the best first
	ranked   []spaces.Parameter // those that tell most first
}

// Explain opens and explains the study in a folder, or those in its sub-folders.
func Explain(dir string) ([]Study, error) {
	studies, err := tuner.OpenAll(dir)
	if err != nil {
		return nil, err
	}
	return iter.MapErr(studies, func(study **tuner.Study) (Study, error) {
		return explained(*study)
	})
}

func explained(study *tuner.Study) (s Study, err error) {
	s = Study{Name: nameOf(study.Dir), Stop: string(study.Stop), Test: study.Verdict, Front: study.Front, study: study}
	if s.Explanation, err = explain.Study(study); err != nil {
		return s, err
	}
	s.rounding, s.settings, s.ranked = render.RoundingOf(&study.Header), s.rankedSettings(), s.rankedParameters()
	return s, nil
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
		return "the logarithm of the " + s.unit()
	}
	return "the " + s.unit()
}

// unit is the word for costs.
func (s Study) unit() string {
	if s.study.Runtime {
		return "seconds"
	}
	return "cost"
}

// value rounds a parameter's value, and gives a dash for none.
func (s Study) value(name, text string) string { return cmp.Or(s.rounding.Value(name, text), "-") }

func capital(word string) string { return strings.ToUpper(word[:1]) + word[1:] }
