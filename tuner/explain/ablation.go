package explain

import (
	"cmp"
	"math"
	"slices"

	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
)

// Up to mostSteps are taken singly. One more makes all the changes that are
// left: after fewestSteps already, if together they are within noise.
const fewestSteps, mostSteps = 3, 10

// mostTried changes, of the most important parameters, compete for each step.
const mostTried = 30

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

// Ablation returns the path from the default to the winner, or nothing if the
// default won. Without a usable model, the steps are in the order of the
// parameters, and their costs are NaN.
func Ablation(study *tuner.Study) ([]Step, error) {
	e, err := Study(study)
	if err != nil {
		return nil, err
	} else if e.Model.Usable {
		return e.Ablation, nil
	}
	return (&model{study: study}).ablation(e.Parameters), nil
}

// ablation takes the parameters in the order of their importance.
func (m *model) ablation(parameters []Parameter) []Step {
	step := m.stepTo(m.study.Space.Default(), []string{})
	if step.Config.Key() == m.study.Best.Key() {
		return nil
	}
	path := []Step{step}
	for step.Config.Key() != m.study.Best.Key() {
		from := step.Config
		differing := differingFrom(from, parameters)
		onlyTrifles := m.Usable && len(path) > fewestSteps && len(differing) > 2 && math.Abs(m.predict(from)-m.predict(m.study.Best)) < m.tolerance
		if step = m.stepTo(m.study.Best, differing); len(path) <= mostSteps && !onlyTrifles {
			step = m.bestStep(from, differing, step)
		}
		path = append(path, step)
	}
	return path
}

func (m *model) stepTo(config spaces.Config, changed []string) Step {
	if !m.Usable {
		return Step{changed, config, math.NaN()}
	}
	return Step{changed, config, m.cost(m.predict(config))}
}

func differingFrom(from spaces.Config, parameters []Parameter) (names []string) {
	for _, p := range parameters {
		if p.active && (!from.Active(p.Name) || from.Text(p.Name) != p.Winner) {
			names = append(names, p.Name)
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
	for i := 0; i < len(differing) && len(legal) < mostTried; i++ {
		try(differing[i])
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
