package setup

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/scenario"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target/builtin"
)

// Builtin holds the flags that choose among the built-in algorithms.
type Builtin struct {
	Algorithms, Problems []string
	Fixed                []string // assignments such as N=20, which are not tuned
	Suite                string
	Extended             bool
	Evals                int
}

// flags names those that were given.
func (b Builtin) flags() []string {
	return scenario.Named(map[string]bool{
		"--algorithm": len(b.Algorithms) > 0, "--problem": len(b.Problems) > 0, "--set": len(b.Fixed) > 0,
		"--suite": b.Suite != "", "--extended": b.Extended, "--evals": b.Evals != 0,
	})
}

func (p *Plan) addBuiltins() error {
	if err := p.RefuseIraceFlags(); err != nil {
		return err
	}
	if p.Maximize {
		return input.Errorf("--maximize is for external programs: a built-in cost is always a deviation to minimise")
	}
	evals, err := fullEvals(p.Builtin.Evals, p.Fidelity)
	if err = cmp.Or(err, checkBuiltinCosts(p.Costs)); err != nil {
		return err
	}
	specs, err := builtin.Specs(p.Builtin.Algorithms, p.Builtin.Problems)
	if err != nil {
		return err
	}
	if (p.InstancesFrom.Given() || p.TestsFrom.Given()) && specs[0].Problem != specs[len(specs)-1].Problem {
		return input.Errorf("say which problem the instances are of: one --problem of %s; for a program of your own, give --space and --target",
			strings.Join(catalog.Problems(), ", "))
	}
	for i, spec := range specs {
		if i == 0 || spec.Problem != specs[i-1].Problem {
			if err := p.setInstances(spec.Problem); err != nil {
				return err
			}
		}
		spec.Extended, spec.Evals = p.Builtin.Extended, evals
		space, err := p.Builtin.spaceOf(spec)
		if err != nil {
			return err
		}
		p.Studies = append(p.Studies, &Study{spec.Algorithm + "-" + spec.Problem, targetspec.Spec{Builtin: &spec}, space, p.Settings})
	}
	return nil
}

// setInstances gives the settings the instances that all studies of a problem share.
func (p *Plan) setInstances(problem string) (err error) {
	var calibration, test catalog.Set
	if p.InstancesFrom.Given() {
		calibration, err = p.InstancesFrom.ForProblem(problem)
	} else {
		calibration, test, err = catalog.Suite(problem, cmp.Or(p.Builtin.Suite, "small"))
	}
	if err == nil && p.TestsFrom.Given() {
		test, err = p.TestsFrom.ForProblem(problem)
	}
	if err != nil {
		return err
	}
	p.Notes = slices.Concat(p.Notes, calibration.Notes, test.Notes)
	p.Instances, p.TestInstances, p.Digests = calibration.Names, test.Names, calibration.Digests
	maps.Copy(p.Digests, test.Digests)
	if p.FeatureFile != "" {
		return p.ReadFeatures(p.FeatureFile)
	}
	return nil
}
