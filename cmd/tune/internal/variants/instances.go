package variants

import (
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/tuner/compare"
)

func (p *Plan) addBuiltinInstances(problem string, documents []export.Document) error {
	set, err := p.builtinSet(problem, documents)
	if err != nil {
		return err
	}
	p.Notes = append(p.Notes, set.Notes...)
	known, err := p.bestKnown(set.Names)
	if err != nil {
		return err
	}
	library := catalog.Library{Problem: problem}
	for _, name := range set.Names {
		opened, err := library.Open(name)
		if err != nil {
			return err
		}
		instance := compare.Instance{Name: name, Label: catalog.Label(name), Digest: set.Digests[name]}
		if value, ok := known.Value(name, opened); ok {
			instance.BestKnown = &value
		}
		p.Instances = append(p.Instances, instance)
	}
	return nil
}

func (p *Plan) builtinSet(problem string, documents []export.Document) (catalog.Set, error) {
	if p.Suite != "" {
		_, tests, err := catalog.Suite(problem, p.Suite)
		return tests, err
	}
	if !p.From.Given() {
		p.From.Paths = p.testInstances(slices.DeleteFunc(documents, func(d export.Document) bool { return d.Problem != problem }))
	}
	if !p.From.Given() {
		return catalog.Set{}, input.Errorf("give the test instances with --instances, or --suite small or paper")
	}
	return p.From.ForProblem(problem)
}

// addProgramInstances enters each name once. Dir is where the program runs.
func (p *Plan) addProgramInstances(names []string, dir string) error {
	known, err := p.bestKnown(names)
	if err != nil {
		return err
	}
	digests, distinct := instancelist.Digests(dir, names), stats.Distinct(names)
	if len(distinct) < len(names) {
		p.notef("An instance that is listed twice counts once.")
	}
	for _, name := range distinct {
		instance := compare.Instance{Name: name, Label: name, Digest: digests[name]}
		if instance.Digest != "" {
			instance.Label = catalog.Label(name)
		}
		if value, ok := known.Listed(name); ok {
			instance.BestKnown = &value
		}
		p.Instances = append(p.Instances, instance)
	}
	return nil
}

// bestKnown reads the user's table, if there is one.
func (p *Plan) bestKnown(names []string) (catalog.BestKnown, error) {
	if p.BestKnown == "" {
		return catalog.BestKnown{}, nil
	}
	known, err := catalog.ReadBestKnown(p.BestKnown)
	if err != nil {
		return known, err
	}
	unlisted := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		_, ok := known.Listed(name)
		return ok
	})
	if len(unlisted) > 0 {
		p.notef("%s has no value for %d of the %d instances, such as %s.", p.BestKnown, len(unlisted), len(names), unlisted[0])
	}
	return known, nil
}

// disambiguate gives their full names to instances that share a label.
func disambiguate(instances []compare.Instance) {
	uses := map[string]int{}
	for _, instance := range instances {
		uses[instance.Label]++
	}
	for i, instance := range instances {
		if uses[instance.Label] > 1 {
			instances[i].Label = instance.Name
		}
	}
}
