package export

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Point is a setting on the front, as JSON that can be read without its space.
type Point struct {
	Config json.RawMessage `json:"config"`
	journal.Point
}

// onFront matches STUDY@front, and STUDY@3 for the third setting on it.
var onFront = lazyregexp.New(`^(.+)@(front|\d+)$`)

// Exists reports whether Load has something to read.
func Exists(path string) bool {
	match := onFront.FindStringSubmatch(path)
	return input.Exists(path) || match != nil && input.Exists(match[1])
}

// loadFront returns the whole front at a path, or the setting of one number.
func loadFront(path, which string) (settings []Document, err error) {
	documents, err := Load(path)
	if err != nil {
		return nil, err
	}
	for _, d := range documents {
		front, err := d.FrontSettings()
		if err != nil {
			return nil, err
		}
		if which != "front" {
			number, _ := strconv.Atoi(which)
			if number < 1 || number > len(front) {
				return nil, input.At(d.Source, 0, "the settings on its front are numbered from 1 to %d", len(front))
			}
			front = front[number-1 : number]
		}
		settings = append(settings, front...)
	}
	return settings, nil
}

// FrontSettings returns a document for each setting on the front.
func (d Document) FrontSettings() (settings []Document, err error) {
	if len(d.Front) == 0 {
		return nil, input.At(d.Source, 0, "has no front: that comes from 'tune run --costs'")
	}
	for i, point := range d.Front {
		own, suffix := d, fmt.Sprint("@", i+1)
		own.Name, own.Source, own.Config, own.Verdict = d.Name+suffix, d.Source+suffix, point.Config, nil
		if own.Values, err = Values(point.Config); err != nil {
			return nil, &input.Error{File: own.Source, Cause: err}
		}
		settings = append(settings, own)
	}
	return settings, nil
}

// FrontTable has a row for each setting on the studies' fronts.
func FrontTable(studies []Study, figure func(float64) string) render.Table {
	costs, parameters := costNames(studies), parameterNames(studies)
	tested := slices.ContainsFunc(studies, func(s Study) bool { return len(s.Front) > 0 && s.Front[0].TestCosts != nil })
	after := []string{"winner", "runs"}
	after = append(after, prefixed("costs.", costs, slices.Concat(after, []string{"study", "front"}, parameters))...)
	if tested {
		after = append(after, prefixed("test_", costs, costs)...)
	}
	t := render.Table{Header: []string{"study", "front"}}
	t.Header = slices.Concat(t.Header, headings(parameters, slices.Concat(t.Header, after)), after)
	for _, s := range studies {
		for i, point := range s.Front {
			row := []string{s.Name, strconv.Itoa(i + 1)}
			for _, name := range parameters {
				row = append(row, point.Point.Config.Text(name))
			}
			row = append(row, strconv.FormatBool(string(point.Config) == string(s.Config)), strconv.Itoa(point.Runs))
			if row = append(row, costCells(costs, point.Costs, figure)...); tested {
				row = append(row, costCells(costs, point.TestCosts, figure)...)
			}
			t.Add(row...)
		}
	}
	return t
}

// winnerCosts are the winner's on the front, if there is one.
func (d Document) winnerCosts() map[string]float64 {
	for _, point := range d.Front {
		if string(point.Config) == string(d.Config) {
			return point.Costs
		}
	}
	return nil
}

// costNames returns those of all the studies, each once.
func costNames(studies []Study) (names []string) {
	for _, study := range studies {
		names = append(names, slices.DeleteFunc(study.Costs.Names(), func(name string) bool { return slices.Contains(names, name) })...)
	}
	return names
}

func costCells(names []string, costs map[string]float64, figure func(float64) string) []string {
	cells := make([]string, len(names))
	for i, name := range names {
		if cost, ok := costs[name]; ok {
			cells[i] = figure(cost)
		}
	}
	return cells
}
