package variants

import (
	"maps"
	"math"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/compare"
	"github.com/aeatune/aeatune/tuner/explain"
	"github.com/aeatune/aeatune/tuner/journal"
)

// pathOf returns the steps from the default to the winner of the one study among the arguments.
func (p *Plan) pathOf(arguments []argument) ([]explain.Step, error) {
	if len(arguments) != 1 || len(arguments[0].documents) != 1 || !input.Exists(filepath.Join(arguments[0].text, journal.FileName)) {
		return nil, input.Errorf("--ablation takes the folder of one study, and no other variant")
	}
	d := arguments[0].documents[0]
	if err := d.Missing(); err != nil {
		return nil, err
	}
	// The path explains the study's result, so it runs on the study's budget.
	if tuned := d.Spec.Builtin; tuned != nil && p.Evals == 0 && p.Time == "" {
		p.Evals = int(tuned.Evals)
	}
	study, err := tuner.Open(arguments[0].text)
	if err != nil {
		return nil, err
	}
	path, err := explain.Ablation(study)
	if err == nil && len(path) == 0 {
		err = input.At(study.Dir, 0, "the default won, so there is no path to measure")
	}
	return path, err
}

// follow replaces the winner, the only variant so far, by the steps of a path to it.
func (p *Plan) follow(path []explain.Step, arguments []argument) error {
	if path == nil {
		return nil
	}
	winner, spec, rounding := p.variants[0], p.specs[0], render.RoundingOf(&arguments[0].documents[0].Header)
	p.variants, p.specs, p.Ablation = nil, slices.Repeat([]targetspec.Spec{spec}, len(path)), new(compare.Ablation)
	for i, step := range path {
		// A built-in algorithm has more parameters than a study need tune.
		values, variant := winner.Config.Values(), winner
		maps.Copy(values, step.Config.Values())
		config, err := winner.Config.Space().Parse(values)
		if err != nil {
			return err
		}
		if variant.Name, variant.Config = p.unique(rounding.Change(step.Config, step.Changed)), config; i < len(path)-1 {
			variant.TunedOn = nil // one warning is enough
		}
		if p.variants = append(p.variants, variant); !math.IsNaN(step.Cost) {
			p.Ablation.Predicted = append(p.Ablation.Predicted, step.Cost)
		}
	}
	if p.Ablation.Predicted == nil {
		p.notef("The study's model is too poor to order the steps, so they follow the order of the parameters.")
	}
	return nil
}
