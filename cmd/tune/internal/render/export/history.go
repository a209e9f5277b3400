package export

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Study is a document with, if they were asked for, the study's runs.
type Study struct {
	Document
	History []Run `json:"history,omitempty"`
}

// Run is one run of a study.
type Run struct {
	Phase    string        `json:"phase"` // "calibration" or "test"
	Index    int           `json:"index"` // from 0, within its phase
	Config   spaces.Config `json:"config"`
	Instance string        `json:"instance"`
	Seed     int64         `json:"seed"`
	Status   target.Status `json:"status"`
	Cost     *float64      `json:"cost"` // nil for a failure
	Seconds  float64       `json:"seconds"`
	Cause    string        `json:"cause,omitempty"`
}

// Studies returns the exports of studies, with or without their runs.
func Studies(studies []*tuner.Study, withHistory bool) (exports []Study, err error) {
	exports = make([]Study, len(studies))
	for i, study := range studies {
		if exports[i].Document, err = documentOf(study); err != nil {
			return nil, err
		}
		if withHistory {
			exports[i].History = historyOf(study)
		}
	}
	return exports, nil
}

// historyOf gives calibration first, then the tests of the winner and the default.
func historyOf(study *tuner.Study) (history []Run) {
	add := func(phase string, runs []journal.Run) {
		for _, run := range runs {
			exported := Run{phase, run.Index, run.Config, run.Instance, run.Seed, cmp.Or(run.Status, "ok"), nil, run.Seconds, run.Cause}
			if cost, ok := study.Cost(run); ok {
				exported.Cost = &cost
			}
			history = append(history, exported)
		}
	}
	add("calibration", study.Runs)
	add("test", study.Tests)
	return history
}

// HistoryTable has a row for each run and a column for each parameter.
func HistoryTable(studies []Study) render.Table {
	t := render.Table{Header: slices.Clone(historyColumns)}
	parameters := parameterNames(studies)
	t.Header, t.Notes = append(t.Header, headings(parameters, t.Header)...), provenance(studies)
	for _, study := range studies {
		for _, run := range study.History {
			cost := ""
			if run.Cost != nil {
				cost = render.Number(*run.Cost)
			}
			row := []string{
				study.Name, run.Phase, strconv.Itoa(run.Index), run.Instance, strconv.FormatInt(run.Seed, 10),
				string(run.Status), cost, render.Number(run.Seconds), run.Cause,
			}
			for _, name := range parameters {
				row = append(row, run.Config.Text(name))
			}
			t.Add(row...)
		}
	}
	return t
}
