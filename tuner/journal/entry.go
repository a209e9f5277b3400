package journal

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

const format = 2

// entry is one line. It has exactly one of the pointers.
type entry struct {
	Format    formatNumber     `json:"format,omitempty"`
	Study     *Header          `json:"study,omitempty"`
	Earlier   *storedSource    `json:"earlier,omitempty"`
	Search    *SearchChange    `json:"search,omitempty"`
	Budget    *Budget          `json:"budget,omitempty"`
	Terms     Terms            `json:"terms,omitzero"` // beside Budget
	Run       *storedRun       `json:"run,omitempty"`
	Incumbent *storedIncumbent `json:"incumbent,omitempty"`
	End       *ending          `json:"end,omitempty"`
	Test      *storedRun       `json:"test,omitempty"`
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
type (
	storedRun struct {
		Run
		Values map[string]string `json:"config"`
	}
	storedIncumbent struct {
		Incumbent
		Values map[string]string `json:"config"`
	}
	storedPoint struct {
		Point
		Values map[string]string `json:"config"`
	}
	storedSource struct {
		Source
		Stored []storedRun `json:"runs"`
	}
	ending struct {
		Stop   Reason            `json:"stop"`
		Values map[string]string `json:"winner"`
		Front  []storedPoint     `json:"front,omitempty"`
	}
)

func (j *Journal) apply(e entry) (err error) {
	switch {
	case (e.Study != nil) != (j.Space == nil):
		return errors.New("a journal has one header, on its first line")
	case e.Study != nil:
		j.Header = *e.Study
		return j.check()
	case e.Earlier != nil:
		return j.addSource(e.Earlier)
	case e.Search != nil:
		j.SearchChanges = append(j.SearchChanges, *e.Search)
	case e.Budget != nil:
		j.Budget, j.Terms, j.Stop, j.Best, j.Front = *e.Budget, e.Terms, "", spaces.Config{}, nil
	case e.Run != nil:
		j.Runs, err = j.appendRun(j.Runs, e.Run)
	case e.Test != nil:
		j.Tests, err = j.appendRun(j.Tests, e.Test)
	case e.Incumbent != nil:
		e.Incumbent.Config, err = j.Space.Parse(e.Incumbent.Values)
		j.Incumbents = append(j.Incumbents, e.Incumbent.Incumbent)
	case e.End != nil:
		return j.end(e.End)
	default:
		return errors.New("not an entry of a journal")
	}
	return err
}

func (j *Journal) appendRun(runs []Run, stored *storedRun) ([]Run, error) {
	if stored.Index < 0 || stored.Visit < 0 {
		return runs, errors.New("a run has a negative index or visit")
	}
	if stored.Fidelity != 0 && !slices.Contains(j.Fidelity.Levels, stored.Fidelity) {
		return runs, errors.New("a run has a fidelity that is no level of the study")
	}
	var err error
	if stored.Config, err = j.Space.Parse(stored.Values); err != nil {
		return runs, err
	}
	return append(runs, stored.Run), nil
}

func (j *Journal) addSource(stored *storedSource) (err error) {
	source := Source{Name: stored.Name, Offered: stored.Offered}
	for _, run := range stored.Stored {
		if source.Runs, err = j.appendRun(source.Runs, &run); err != nil {
			return err
		}
	}
	j.Earlier = append(j.Earlier, source)
	return nil
}

func (j *Journal) end(e *ending) (err error) {
	j.Stop, j.Front = e.Stop, nil
	for _, point := range e.Front {
		if point.Config, err = j.Space.Parse(point.Values); err != nil {
			return err
		}
		j.Front = append(j.Front, point.Point)
	}
	j.Best, err = j.Space.Parse(e.Values)
	return err
}
