package builtin

import (
	"cmp"
	"context"
	"slices"

	"github.com/aeatune/aeatune/aea"
	"github.com/aeatune/aeatune/algebra"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stopwatch"
	"github.com/aeatune/aeatune/problems"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/spaces"
)

// Solution is the outcome of one run.
type Solution struct {
	Objective   float64    `json:"objective"`
	Solution    string     `json:"solution"` // items from 1, as in "3 1 2", or bits, as in "0110"
	Evaluations int64      `json:"evaluations"`
	Seconds     float64    `json:"seconds"`
	Stop        aea.Reason `json:"stop"`

	trace []aea.Progress
}

// Solve runs the algorithm once, with a setting from Space, Paper or Setting.
// If goal is not nil, an objective as good ends the run. A run that is
// cancelled returns its best solution along with the context's error.
func (s Spec) Solve(ctx context.Context, instance problems.Instance, config spaces.Config, seed int64, goal *float64) (Solution, error) {
	settings := s.settings(config, instance.Size())
	settings.Seed = uint64(seed)
	if goal != nil {
		settings.Goal = new(s.flip(*goal))
	}
	watch := stopwatch.Start()
	defer watch.Stop()
	solution, err := s.solve(ctx, instance, config, settings)
	solution.Objective, solution.Seconds = s.flip(solution.Objective), watch.Elapsed().Seconds()
	return solution, err
}

// flip turns an objective into a cost, or back.
func (s Spec) flip(value float64) float64 {
	if s.Maximised() {
		return 0 - value // never −0
	}
	return value
}

func (s Spec) settings(config spaces.Config, n int) aea.Settings {
	settings := aea.Settings{Population: int(config.Int("N")), Evaluations: s.Evals, Time: s.timeLimit(n), Trace: s.Raw}
	if s.Enhanced() {
		settings.Enhancements = aea.Enhanced()
	}
	if config.Active("restart") {
		on := func(name string) bool { return config.Text(name) == "on" }
		settings.Heuristic, settings.LocalSearch, settings.Adaptive = on("heuristic"), on("localsearch"), on("adaptive")
		settings.RestartAfter = int(config.Int("stale"))
	}
	return settings
}

// solve returns a Solution whose Objective is still a cost.
func (s Spec) solve(ctx context.Context, instance problems.Instance, config spaces.Config, settings aea.Settings) (Solution, error) {
	switch p := instance.(type) {
	case *problems.Landscape:
		if s.Problem == catalog.NK {
			result, err := s.searchBits(ctx, p, setting{config}, settings)
			return describe(result, func(x algebra.BitString) string { return catalog.BitsText(x, p.Size()) }), err
		}
	case aea.Problem[algebra.Permutation]:
		// A caller's own type, such as one that embeds an ordering, counts as lop.
		if cmp.Or(catalog.ProblemOf(instance), catalog.LOP) == s.Problem {
			result, err := s.searchOrders(ctx, p, setting{config}, settings)
			return describe(result, catalog.OrderText), err
		}
	}
	return Solution{}, input.Errorf("a %T is no instance of %s", instance, s.Problem)
}

func (s Spec) searchBits(ctx context.Context, p *problems.Landscape, c setting, settings aea.Settings) (aea.Result[algebra.BitString], error) {
	switch g := (&algebra.BitStrings{N: p.Size()}); s.standalone() {
	case "ade":
		return aea.ADE(ctx, g, p, c.de(), settings)
	case "apso":
		return aea.APSO(ctx, g, p, c.pso(), settings)
	case "bde":
		return aea.BDE(ctx, p, c.de(), c.number("b"), settings)
	case "bpso":
		return aea.BPSO(ctx, p, c.pso(), settings)
	case "am-de":
		return aea.AMDE(ctx, p, c.de(), settings)
	}
	return aea.AMPSO(ctx, p, c.pso(), settings)
}

func (s Spec) searchOrders(ctx context.Context, p aea.Problem[algebra.Permutation], c setting, settings aea.Settings) (aea.Result[algebra.Permutation], error) {
	g := &algebra.Permutations{
		N: p.Size(), Walk: algebra.Walk(c.choice("walk", walks)), Crossover: algebra.Crossover(c.choice("crossover", crossovers)),
		Generators: algebra.Generators(c.choice("generators", generators)),
	}
	switch s.standalone() {
	case "ade":
		return aea.ADE(ctx, g, p, c.de(), settings)
	case "apso":
		return aea.APSO(ctx, g, p, c.pso(), settings)
	case "rk-de":
		return aea.RKDE(ctx, p, c.de(), int(c.Int("k")), settings)
	}
	return aea.RKPSO(ctx, p, c.pso(), int(c.Int("k")), settings)
}

func describe[S ~[]T, T any](r aea.Result[S], text func(S) string) Solution {
	solution := Solution{Objective: r.Cost, Evaluations: r.Evaluations, Stop: r.Stop, trace: r.Trace}
	if r.Best != nil {
		solution.Solution = text(r.Best)
	}
	return solution
}

// setting reads a configuration in which what is fixed or unused is absent.
type setting struct{ spaces.Config }

func (c setting) number(name string) float64 {
	if !c.Active(name) {
		return 0
	}
	return c.Float(name)
}

func (c setting) choice(name string, choices []string) int {
	return max(slices.Index(choices, c.Text(name)), 0)
}

func (c setting) de() aea.DE {
	return aea.DE{F: c.number("F"), CR: c.number("CR"), Mutation: aea.Mutation(c.choice("mutation", mutations))}
}

func (c setting) pso() aea.PSO {
	return aea.PSO{W: c.number("w"), C1: c.number("c1"), C2: c.number("c2"), Topology: aea.Topology(c.choice("topology", topologies))}
}
