package variants

import (
	"slices"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/tuner/compare"
)

func (l *Comparison) addBuiltinInstances(o Options, problem string, documents []export.Document) error {
	set, err := l.builtinSet(o, problem, documents)
	if err != nil {
		return err
	}
	l.Notes = append(l.Notes, set.Notes...)
	known, err := l.bestKnown(o.BestKnown, set.Names)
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
		l.settings.Instances = append(l.settings.Instances, instance)
	}
	disambiguate(l.settings.Instances)
	return nil
}

func (l *Comparison) builtinSet(o Options, problem string, documents []export.Document) (catalog.Set, error) {
	if o.Suite != "" {
		_, tests, err := catalog.Suite(problem, o.Suite)
		return tests, err
	}
	if len(o.Instances) == 0 && o.InstanceList == "" {
		o.Instances = l.testInstances(slices.DeleteFunc(documents, func(d export.Document) bool { return d.Problem != problem }))
		if len(o.Instances) == 0 {
			return catalog.Set{}, input.Errorf("give the test instances with --instances, or --suite small or paper")
		}
	}
	return setup.BuiltinSet(problem, o.Instances, o.InstanceList)
}

// addProgramInstances enters each name once. Dir is where the program runs.
func (l *Comparison) addProgramInstances(o Options, names []string, dir string) error {
	known, err := l.bestKnown(o.BestKnown, names)
	if err != nil {
		return err
	}
	digests, seen := instancelist.Digests(dir, names), map[string]bool{}
	for _, name := range names {
		if seen[name] {
			l.notef("An instance that is listed twice counts once.")
			continue
		}
		instance := compare.Instance{Name: name, Label: name, Digest: digests[name]}
		if seen[name] = true; instance.Digest != "" {
			instance.Label = catalog.Label(name)
		}
		if value, ok := known.Listed(name); ok {
			instance.BestKnown = &value
		}
		l.settings.Instances = append(l.settings.Instances, instance)
	}
	disambiguate(l.settings.Instances)
	return nil
}

// bestKnown reads the user's table, if there is one.
func (l *Comparison) bestKnown(path string, names []string) (catalog.BestKnown, error) {
	if path == "" {
		return catalog.BestKnown{}, nil
	}
	known, err := catalog.ReadBestKnown(path)
	if err != nil {
		return known, err
	}
	unlisted := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		_, ok := known.Listed(name)
		return ok
	})
	if len(unlisted) > 0 {
		l.notef("%s has no value for %d of the %d instances, such as %s.", path, len(unlisted), len(names), unlisted[0])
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
