package explain

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/spaces"
)

// Leeway holds the values that one parameter of the winner can take, the
// others unchanged, at a predicted cost within noise of the winner's or better.
type Leeway struct {
	Any bool `json:"any"` // every value is as good
	// Range is the lowest and the highest of a number; Choices are the values of a choice or an ordinal.
	Range   []float64 `json:"range,omitempty"`
	Choices []string  `json:"choices,omitempty"`
}

// String gives "any", "0.2 to 0.45" or "red, green".
func (l *Leeway) String() string {
	switch {
	case l == nil:
		return ""
	case l.Any:
		return "any"
	case l.Range == nil:
		return strings.Join(l.Choices, ", ")
	case brief(l.Range[0]) == brief(l.Range[1]):
		return "only " + brief(l.Range[0])
	}
	return brief(l.Range[0]) + " to " + brief(l.Range[1])
}

// brief keeps whole numbers whole, and three digits of others.
func brief(x float64) string {
	if size := math.Abs(x); size < 1e15 && (size >= 100 || x == math.Round(x)) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

func (m *model) leeway(p Parameter) *Leeway {
	limit := m.predict(m.study.Best) + m.tolerance
	if p.Named {
		return m.goodChoices(p, limit)
	}
	low, toBottom := m.walk(p, -1, limit)
	high, toTop := m.walk(p, 1, limit)
	return &Leeway{Any: toBottom && toTop, Range: []float64{low.Float(p.Name), high.Float(p.Name)}}
}

func (m *model) goodChoices(p Parameter, limit float64) *Leeway {
	l := &Leeway{Any: true}
	values := m.study.Best.Values()
	for _, choice := range m.study.Space.Parameters()[p.column].Choices {
		// The model knows nothing of a choice that has no level.
		known := choice == p.Winner || slices.ContainsFunc(p.Effect, func(level Level) bool { return level.Value == choice })
		values[p.Name] = choice
		if config, err := m.study.Space.Parse(values); known && err == nil && m.predict(config) <= limit {
			l.Choices = append(l.Choices, choice)
		} else {
			l.Any = false
		}
	}
	return l
}

// walk moves a number of the winner in one direction for as long as that is
// legal and good, and reports whether it reached the bound.
func (m *model) walk(p Parameter, direction, limit float64) (last spaces.Config, toBound bool) {
	const stride = 1.0 / 60
	last, x := m.study.Best, m.study.Space.Encode(m.study.Best)
	for bound := max(direction, 0); x[p.column] != bound; {
		x[p.column] = min(max(x[p.column]+direction*stride, 0), 1)
		config, legal := m.study.Space.Decode(x)
		if !legal || m.predict(config) > limit {
			return last, false
		}
		last = config
	}
	return last, true
}
