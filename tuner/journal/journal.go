// Package journal is the record of a study: a header, then one JSON line for
// each finished run. Everything else about a study is derived from it.
// docs/format.md describes the file.
package journal

import (
	"encoding/json"
	"errors"
	"path/filepath"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/logfile"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
)

const (
	// FileName is the journal's name within a study's folder.
	FileName = "journal.jsonl"

	format = 1
)

// Budget limits calibration; runs on test instances are free. A zero field
// sets no limit.
type Budget struct {
	Runs          int     `json:"runs,omitempty"`
	Seconds       float64 `json:"seconds,omitempty"`        // on the clock
	TargetSeconds float64 `json:"target_seconds,omitempty"` // summed over the runs
}

// Run is one finished run of the target.
type Run struct {
	Index    int           `json:"index"` // from 0, in the order proposed
	Config   spaces.Config `json:"-"`
	Instance string        `json:"instance"`
	Visit    int           `json:"visit"` // runs with one instance and visit share their seed
	Seed     int64         `json:"seed"`
	Cap      float64       `json:"cap,omitempty"`     // seconds, where capping lowered the cutoff
	Purpose  string        `json:"purpose,omitempty"` // why the search wanted it
	Elapsed  float64       `json:"elapsed,omitempty"` // seconds that the study had been running when it ended
	target.Result
}

// Reason says why calibration stopped. It is empty while there is more to do.
type Reason string

// The reasons for which calibration stops.
const (
	RunsSpent    Reason = "runs spent"
	TimeSpent    Reason = "time spent"
	SpaceCovered Reason = "space covered"
	NothingRan   Reason = "every run failed"
)

// Journal is the content of a study's journal.
type Journal struct {
	Header
	Budget Budget
	Runs   []Run // on calibration instances, in the order finished
	Tests  []Run // on test instances, for every winner there has been

	// Stop and Best are set once calibration has used its latest budget.
	Stop Reason
	Best spaces.Config
}

// entry is one line; it has exactly one of the pointers.
type entry struct {
	Format formatNumber `json:"format,omitempty"`
	Study  *Header      `json:"study,omitempty"`
	Budget *Budget      `json:"budget,omitempty"`
	Run    *storedRun   `json:"run,omitempty"`
	End    *ending      `json:"end,omitempty"`
	Test   *storedRun   `json:"test,omitempty"`
}

// formatNumber refuses a later format before the rest of its line is judged.
type formatNumber int

func (n *formatNumber) UnmarshalJSON(text []byte) error {
	if err := json.Unmarshal(text, (*int)(n)); err != nil || *n <= format {
		return err
	}
	return input.Errorf("the study has format %d and this release reads up to %d: use a newer tune", *n, format)
}

// Settings are stored as the text that the target received, which is exact.
type storedRun struct {
	Run
	Values map[string]string `json:"config"`
}

type ending struct {
	Stop   Reason            `json:"stop"`
	Values map[string]string `json:"winner"`
}

// Read returns the journal of the study in a folder, which may be running.
func Read(folder string) (*Journal, error) {
	path, j := filepath.Join(folder, FileName), new(Journal)
	if err := logfile.Read(path, j.apply); err != nil {
		return nil, err
	}
	if j.Space == nil {
		return nil, input.At(path, 0, "the journal is empty: the study has not begun")
	}
	return j, nil
}

func (j *Journal) apply(e entry) (err error) {
	switch {
	case (e.Study != nil) != (j.Space == nil):
		return errors.New("a journal has one header, on its first line")
	case e.Study != nil:
		j.Header = *e.Study
		return j.check()
	case e.Budget != nil:
		j.Budget, j.Stop, j.Best = *e.Budget, "", spaces.Config{}
	case e.Run != nil:
		j.Runs, err = j.appendRun(j.Runs, e.Run)
	case e.Test != nil:
		j.Tests, err = j.appendRun(j.Tests, e.Test)
	case e.End != nil:
		j.Stop = e.End.Stop
		j.Best, err = j.Space.Parse(e.End.Values)
	default:
		return errors.New("not an entry of a journal")
	}
	return err
}

func (j *Journal) appendRun(runs []Run, stored *storedRun) ([]Run, error) {
	if stored.Index < 0 || stored.Visit < 0 {
		return runs, errors.New("a run has a negative index or visit")
	}
	var err error
	if stored.Config, err = j.Space.Parse(stored.Values); err != nil {
		return runs, err
	}
	return append(runs, stored.Run), nil
}
