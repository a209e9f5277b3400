package explain

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
)

// Up to mostSteps are taken singly. One more makes all the changes that are
// left: after fewestSteps already, if together they are within noise.
const fewestSteps, mostSteps = 3, 10

// Step is one legal setting on the path from the default to the winner. Each
// step makes the change that is predicted to gain most.
type Step struct {
	// Changed names the parameters that took the winner's value in this step:
	// none in the first, which is the default, and several where one alone is
	// forbidden or the path is cut short.
	Changed []string      `json:"changed"`
	Config  spaces.Config `json:"config"`
	Cost    float64       `json:"cost"` // predicted
}

// ablation returns no steps if the default won.
func (m *model) ablation() []Step {
	step := m.stepTo(m.study.Space.Default(), []string{})
	if step.Config.Key() == m.study.Best.Key() {
		return nil
	}
	path := []Step{step}
	for step.Config.Key() != m.study.Best.Key() {
		from := step.Config
		differing := m.differing(from)
		onlyTrifles := len(path) > fewestSteps && len(differing) > 2 && math.Abs(m.predict(from)-m.predict(m.study.Best)) < m.tolerance
		if step = m.stepTo(m.study.Best, differing); len(path) <= mostSteps && !onlyTrifles {
			step = m.bestStep(from, differing, step)
		}
		path = append(path, step)
	}
	return path
}

func (m *model) stepTo(config spaces.Config, changed []string) Step {
	return Step{changed, config, m.cost(m.predict(config))}
}

func (m *model) differing(from spaces.Config) (names []string) {
	for name, value := range m.study.Best.All() {
		if !from.Active(name) || from.Text(name) != value {
			names = append(names, name)
		}
	}
	return names
}

// bestStep changes one active parameter if that is legal, else two, else falls back.
func (m *model) bestStep(from spaces.Config, differing []string, fallback Step) Step {
	differing = slices.DeleteFunc(slices.Clone(differing), func(name string) bool { return !from.Active(name) })
	var legal []Step
	try := func(names ...string) {
		values := from.Values()
		for _, name := range names {
			values[name] = m.study.Best.Text(name)
		}
		if config, err := m.study.Space.Parse(values); err == nil {
			legal = append(legal, m.stepTo(config, names))
		}
	}
	for _, name := range differing {
		try(name)
	}
	for i := 0; len(legal) == 0 && i < len(differing); i++ {
		for _, other := range differing[i+1:] {
			try(differing[i], other)
		}
	}
	if len(legal) == 0 {
		return fallback
	}
	return slices.MinFunc(legal, func(a, b Step) int {
		return cmp.Compare(stats.Loss(m.study.Maximize, a.Cost), stats.Loss(m.study.Maximize, b.Cost))
	})
}
