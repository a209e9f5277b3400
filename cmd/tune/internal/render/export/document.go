// Package export writes the winners of studies for people and programs, and
// reads them back from a study, a folder of studies or an exported file.
package export

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

const format = 1

// Document is the winner of one study with all that is needed to repeat the
// study. One that was written by hand may have nothing but Config.
type Document struct {
	Format    int             `json:"format"`
	Name      string          `json:"name"`                // of the study's folder
	Algorithm string          `json:"algorithm,omitempty"` // if built in
	Problem   string          `json:"problem,omitempty"`
	Config    json.RawMessage `json:"config"` // null if no run has succeeded
	Verdict   *tuner.Verdict  `json:"verdict,omitempty"`
	Front     []Point         `json:"front,omitempty"`

	WinnerFailures int      `json:"winner_failures"` // runs, of calibration and test
	Warnings       []string `json:"warnings,omitempty"`

	Budget journal.Budget `json:"budget"`
	Runs   int            `json:"runs"`           // made on calibration instances
	Stop   journal.Reason `json:"stop,omitempty"` // empty while the study is unfinished
	journal.Terms
	journal.Header

	Source string            `json:"-"` // the folder or file that it came from
	Spec   targetspec.Spec   `json:"-"` // what Target describes
	Values map[string]string `json:"-"` // Config as text; nil if there is no winner
	row    *row              // nil unless it came from a table
}

func documentOf(study *tuner.Study) (Document, error) {
	folder, err := filepath.Abs(study.Dir)
	if err != nil {
		return Document{}, err
	}
	d := Document{
		Format: format, Name: filepath.Base(folder), Verdict: study.Verdict,
		Budget: study.Budget, Runs: len(study.Runs), Stop: study.Stop, Header: study.Header, Source: study.Dir,
		Terms: study.Terms, WinnerFailures: study.WinnerFailures(), Warnings: study.Warnings(),
	}
	for _, point := range study.Front {
		config, err := json.Marshal(point.Config)
		if err != nil {
			return Document{}, err
		}
		d.Front = append(d.Front, Point{config, point})
	}
	if slices.ContainsFunc(study.Runs, func(run journal.Run) bool { return run.Status == target.OK }) {
		d.Values = study.Best.Values()
		if d.Config, err = json.Marshal(study.Best); err != nil {
			return Document{}, err
		}
	}
	if err := d.readSpec(); err != nil {
		return Document{}, &input.Error{File: d.Source, Cause: err}
	}
	return d, nil
}

func (d *Document) readSpec() (err error) {
	if d.Spec, err = targetspec.Of(d.Target); d.Spec.Builtin != nil {
		d.Algorithm, d.Problem = d.Spec.Builtin.Algorithm, d.Spec.Builtin.Problem
	}
	return err
}

// Missing returns an error if there is no winner.
func (d Document) Missing() error {
	if d.Values == nil {
		return fmt.Errorf("%s has no winner, because none of its runs has succeeded; see 'tune show'", d.Source)
	}
	return nil
}

// ConfigIn returns the winner as a configuration of a space, which need not be
// the one it was tuned in.
func (d Document) ConfigIn(space *spaces.Space) (spaces.Config, error) {
	if err := d.Missing(); err != nil {
		return spaces.Config{}, err
	}
	values, err := d.valuesIn(space)
	if err != nil {
		return spaces.Config{}, err
	}
	config, err := space.Parse(values)
	if err != nil && d.row != nil {
		return spaces.Config{}, &input.Error{File: d.Source, Line: d.row.Line, Cause: err}
	} else if err != nil {
		return spaces.Config{}, &input.Error{File: d.Source, Cause: err}
	}
	return config, nil
}
