package explain

import (
	"cmp"
	"slices"

	"github.com/aeatune/aeatune/surrogate"
	"github.com/aeatune/aeatune/tuner"
)

const (
	mostPairs = 5
	// mostDetailed parameters get a Leeway and a share NearWinner.
	mostDetailed = 100
)

// Parameter tells what one parameter does.
type Parameter struct {
	Name string `json:"name"`
	// Winner and Default are its values in those settings; empty where it is inactive.
	Winner  string `json:"winner"`
	Default string `json:"default"`

	// Importance is its share of the variance of the cost over the whole space,
	// on its own. InPairs sums the shares of the pairs that it is part of.
	Importance float64 `json:"importance"`
	InPairs    float64 `json:"in_pairs"`
	// NearWinner is its share of the variance when one parameter at a time
	// moves over its range, and all the others stay as in the winner.
	NearWinner float64 `json:"near_winner"`
	// Effect is the mean cost at some of its values, over all settings in which it is active.
	Effect []Level `json:"effect,omitempty"`
	// Leeway is nil if it is inactive in the winner, or not among the hundred most important.
	Leeway *Leeway `json:"leeway,omitempty"`

	// Named says that it is a choice or an ordinal, and Log that it is on a logarithmic scale.
	Named bool `json:"-"`
	Log   bool `json:"-"`

	column int
	active bool // in the winner
}

// Level is a value of a parameter, and the cost predicted there.
type Level struct {
	Value  string  `json:"value"`
	Number float64 `json:"-"` // Value, unless the parameter is Named
	Cost   float64 `json:"cost"`
	Runs   int     `json:"runs"` // made at about this value
}

// Pair tells what two parameters do together.
type Pair struct {
	Names [2]string `json:"names"`
	// Importance is their share of the variance beyond what each has alone.
	Importance float64 `json:"importance"`
	// Costs are mean costs, by the levels of the first one's Effect and then the second's.
	Costs [][]float64 `json:"-"`
}

func parametersOf(study *tuner.Study) (parameters []Parameter) {
	winner, standard := study.Best.Values(), study.Space.Default().Values()
	for column, p := range study.Space.Parameters() {
		parameters = append(parameters, Parameter{
			Name: p.Name, Winner: winner[p.Name], Default: standard[p.Name],
			Named: len(p.Choices) > 0, Log: p.Log, column: column, active: study.Best.Active(p.Name),
		})
	}
	return parameters
}

// decompose fills in the parameters and sorts them. Where no pair stands out,
// the first is that of the parameters that matter most.
func (m *model) decompose(parameters []Parameter) (pairs []Pair) {
	effects, interactions := m.surface.Decompose()
	for column, effect := range effects {
		p := &parameters[column]
		p.Importance, p.Effect = effect.Share, m.levelsOf(p, effect)
	}
	for _, pair := range interactions {
		parameters[pair.A].InPairs += pair.Share
		parameters[pair.B].InPairs += pair.Share
	}
	const faint = 0.005
	strength := func(pair surrogate.Interaction) float64 {
		if pair.Share >= faint {
			return 1 + pair.Share
		}
		return effects[pair.A].Share * effects[pair.B].Share
	}
	slices.SortStableFunc(interactions, func(p, q surrogate.Interaction) int { return cmp.Compare(strength(q), strength(p)) })
	for i, pair := range interactions {
		if i == mostPairs || i > 0 && pair.Share < faint {
			break
		}
		for _, row := range pair.Means {
			for k, y := range row {
				row[k] = m.cost(m.surface.restore(y))
			}
		}
		pairs = append(pairs, Pair{[2]string{parameters[pair.A].Name, parameters[pair.B].Name}, pair.Share, pair.Means})
	}
	// A pair's share is split between its two, so that the order is by parts of one whole.
	slices.SortStableFunc(parameters, func(p, q Parameter) int {
		return cmp.Compare(q.Importance+q.InPairs/2, p.Importance+p.InPairs/2)
	})
	m.examine(parameters[:min(len(parameters), mostDetailed)])
	return pairs
}

// levelsOf reads each encoded value off the nearest setting of the sample,
// which is legal and has the parameter active.
func (m *model) levelsOf(p *Parameter, effect surrogate.Effect) (levels []Level) {
	for k, i := range m.sample.nearest(p.column, effect.Values) {
		level := Level{Value: m.sample.configs[i].Text(p.Name), Cost: m.cost(m.surface.restore(effect.Means[k])), Runs: effect.Rows[k]}
		if !p.Named {
			level.Number = m.sample.configs[i].Float(p.Name)
		}
		levels = append(levels, level)
	}
	return levels
}
