package export

import (
	"cmp"
	"encoding/json"
	"maps"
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
	Detail   string        `json:"detail,omitempty"`

	Proposer string                     `json:"proposer,omitempty"` // in the first run of a setting
	Fidelity float64                    `json:"fidelity,omitempty"`
	Costs    map[string]float64         `json:"costs,omitempty"`
	Extra    map[string]json.RawMessage `json:"extra,omitempty"`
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

// historyOf gives calibration first, then the tests.
func historyOf(study *tuner.Study) (history []Run) {
	add := func(phase string, runs []journal.Run) {
		for _, run := range runs {
			exported := Run{
				Phase: phase, Index: run.Index, Config: run.Config, Instance: run.Instance, Seed: run.Seed, Status: cmp.Or(run.Status, "ok"),
				Seconds: run.Seconds, Cause: run.Cause, Detail: run.Detail, Proposer: run.Proposer, Fidelity: run.Fidelity, Extra: run.Extra,
			}
			if cost, ok := study.Cost(run); ok {
				exported.Cost, exported.Costs = &cost, run.Costs
			}
			history = append(history, exported)
		}
	}
	add("calibration", study.Runs)
	add("test", study.Tests)
	return history
}

// HistoryTable has a row for each run and a column for each parameter, named cost and further key.
func HistoryTable(studies []Study) render.Table {
	t := render.Table{Header: slices.Clone(historyColumns)}
	parameters := parameterNames(studies)
	added, costs, keys := []string{"proposer"}, costNames(studies), extraKeys(studies)
	hasLevels := slices.ContainsFunc(studies, func(s Study) bool { return s.Fidelity.Full() > 0 })
	if hasLevels {
		added = append(added, "fidelity")
	}
	t.Header, t.Notes = slices.Concat(t.Header, headings(parameters, slices.Concat(t.Header, added)), added), provenance(studies)
	t.Header = append(t.Header, prefixed("costs.", costs, t.Header)...)
	t.Header = append(t.Header, prefixed("extra.", keys, t.Header)...)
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
			if row = append(row, run.Proposer); run.Fidelity > 0 {
				row = append(row, render.Number(run.Fidelity))
			} else if hasLevels {
				row = append(row, "")
			}
			row = append(row, costCells(costs, run.Costs, render.Number)...)
			for _, key := range keys {
				row = append(row, extraText(run.Extra[key]))
			}
			t.Add(row...)
		}
	}
	return t
}

// extraKeys returns the first of the further keys that targets printed, in the alphabet's order.
func extraKeys(studies []Study) []string {
	const mostColumns = 200
	keys := map[string]json.RawMessage{}
	for _, study := range studies {
		for _, run := range study.History {
			maps.Copy(keys, run.Extra)
		}
	}
	return slices.Sorted(maps.Keys(keys))[:min(len(keys), mostColumns)]
}

// extraText gives a string without its quotes, and any other value as JSON.
func extraText(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}
