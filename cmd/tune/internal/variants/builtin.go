package variants

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/builtin"
	"github.com/aeatune/aeatune/tuner/journal"
)

const builtinForms = "ade@paper, ade+@paper, all@paper, ade@default or ade:N=20,F=0.1,CR=0.5"

func (p *Plan) addBuiltins(arguments []argument) error {
	err := refuse(map[string]bool{
		"--timeout": p.Timeout != 0, "--penalty": p.Penalty != 0, "--maximize": p.Maximize, "--deterministic": p.Deterministic,
	}, "is for programs, not for the built-in algorithms")
	if err != nil {
		return err
	}
	// Every variant gets this budget, whatever it was calibrated with.
	common := builtin.Spec{Evals: int64(p.Evals), Raw: true}
	if p.Time != "" {
		if err := common.SetTime(p.Time); err != nil {
			return err
		}
	}
	if common.Problem, err = p.problemOf(arguments); err != nil {
		return err
	}
	p.Maximize = common.Maximised()
	if err := p.takeCostsAndFidelity(&common, documentsOf(arguments)); err != nil {
		return err
	}
	var used []export.Document
	for _, a := range arguments {
		documents := export.ForProblem(a.documents, common.Problem)
		if used = append(used, documents...); len(documents) == 0 {
			err = p.addNamed(common, a.text)
		}
		for _, d := range documents {
			err = cmp.Or(err, p.addTuned(common, a.nameOf(d), d))
		}
		if err != nil {
			return err
		}
	}
	return p.addBuiltinInstances(common.Problem, used)
}

// takeCostsAndFidelity adds the time to the costs if a study or a flag names it,
// and makes runs full ones unless a flag gives their budget.
func (p *Plan) takeCostsAndFidelity(common *builtin.Spec, documents []export.Document) error {
	if len(p.Costs) > 2 || len(p.Costs) == 2 && p.Costs[1].Name != target.Time {
		return input.Errorf("a built-in algorithm has two costs: write --costs objective,time")
	}
	if len(p.Costs) > 0 || slices.ContainsFunc(documents, func(d export.Document) bool { return len(d.Costs) > 1 }) {
		p.Costs = journal.Costs{{Name: "objective", Maximize: p.Maximize}, {Name: target.Time}}
	}
	for _, d := range documents {
		if p.Evals == 0 && p.Time == "" && d.Fidelity.Full() > float64(common.Evals) {
			common.Evals = int64(d.Fidelity.Full())
			p.notef("Each run has the full fidelity of %s: %d evaluations.", d.Source, common.Evals)
		}
	}
	return nil
}

// problemOf takes the problem from the studies unless a flag names it.
func (p *Plan) problemOf(arguments []argument) (string, error) {
	var problems []string
	for _, d := range documentsOf(arguments) {
		if d.Problem != "" && !slices.Contains(problems, d.Problem) {
			problems = append(problems, d.Problem)
		}
	}
	switch {
	case p.Problem != "":
		return catalog.Problem(p.Problem)
	case len(problems) == 1:
		return catalog.Problem(problems[0])
	case len(problems) > 1:
		return "", input.Errorf("the studies are for %s: choose one with --problem", strings.Join(problems, ", "))
	}
	for _, a := range arguments {
		if a.documents == nil && !strings.ContainsAny(a.text, "@:=") {
			return "", notAVariant(a.text, builtinForms)
		}
	}
	return "", input.Errorf("name a problem with --problem (%s), or a program with --space and --target", strings.Join(catalog.Problems(), ", "))
}

// addTuned enters the winner of a study.
func (p *Plan) addTuned(spec builtin.Spec, name string, d export.Document) (err error) {
	if spec.Algorithm = d.Algorithm; d.Algorithm == "" {
		return input.At(d.Source, 0, `does not say what it is a setting of; add a key such as "algorithm": "ade" beside "config", or the columns "problem" and "algorithm" to a table`)
	}
	if spec, err = spec.Checked(); err != nil {
		return &input.Error{File: d.Source, Cause: err}
	}
	if d.Problem != "" && d.Problem != spec.Problem {
		p.notef("warning: %s was calibrated for %s, not for %s.", name, d.Problem, spec.Problem)
	}
	if tuned := d.Spec.Builtin; tuned != nil && tuned.Evals != spec.Evals && spec.Evals == 0 && spec.Seconds+spec.SecondsPerSquare == 0 {
		p.notef("%s was calibrated with --evals %d; these runs have the default of 100n².", name, tuned.Evals)
	}
	if err := d.Missing(); err != nil {
		return err
	}
	// The empty change lets an edited export keep values that have no effect.
	config, err := spec.Setting(d.Values, nil)
	if err != nil {
		return &input.Error{File: d.Source, Cause: err}
	}
	return p.add(name, targetspec.Spec{Builtin: &spec}, config, d)
}

// addNamed enters ALGORITHM@paper, ALGORITHM@default or ALGORITHM:VALUES, where
// "all" and "all+" stand for each algorithm that can solve the problem.
func (p *Plan) addNamed(common builtin.Spec, text string) error {
	at := strings.IndexAny(text, "@:")
	if at < 1 || strings.ContainsAny(text[:at], `/\`) {
		return notAVariant(text, builtinForms)
	}
	specs, err := builtin.Specs([]string{text[:at]}, []string{common.Problem})
	if err != nil {
		return err
	}
	for _, found := range specs {
		spec, name := common, text
		if spec.Algorithm = found.Algorithm; len(specs) > 1 {
			name = spec.Algorithm + text[at:]
		}
		config, err := namedSetting(spec, text[at:])
		if err != nil {
			return fmt.Errorf("in %q: %w", input.Excerpt(text), err)
		}
		if err := p.add(name, targetspec.Spec{Builtin: &spec}, config, export.Document{}); err != nil {
			return err
		}
	}
	return nil
}

func namedSetting(spec builtin.Spec, text string) (spaces.Config, error) {
	switch {
	case strings.EqualFold(text, "@paper"):
		return spec.Paper(), nil
	case strings.EqualFold(text, "@default"):
		return spec.Space().Default(), nil
	case text[0] == '@':
		return spaces.Config{}, input.Unknown("setting", text, []string{"@paper", "@default"})
	}
	values, err := input.Assignments(text[1:])
	if err != nil {
		return spaces.Config{}, err
	}
	return spec.Setting(values)
}
