package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
)

const (
	mostCauses = 10
	// faint is the share of the variance that rounds to 1%.
	faint = 0.005
)

func (s Study) parameterTable() render.Table {
	t := render.Table{Header: []string{"parameter", s.leader(), "default"}}
	if s.Model.Usable {
		t.Header = append(t.Header, "importance", "in pairs", "near winner", "as good")
		t.Notes = []string{
			fmt.Sprintf("Importance: share of the variance of %s over the whole space, alone and in pairs.", s.modelled()),
			fmt.Sprintf("Near winner: the same share when one parameter at a time moves away from the %s.", s.leader()),
			fmt.Sprintf("As good: values within noise (%s) of the %s, the others unchanged.", words.Figure(s.Model.Noise), s.leader()),
		}
	}
	for _, p := range s.Parameters {
		row := []string{
			p.Name, s.value(p.Name, p.Winner), cmp.Or(p.Default, "-"),
			words.Percent(p.Importance), words.Percent(p.InPairs), words.Percent(p.NearWinner), p.Leeway.String(),
		}
		t.Add(row[:len(t.Header)]...)
	}
	t.Notes = append(t.Notes, s.rounding.Notes(s.Winner)...)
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
