package tuner

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/tuner/journal"
)

// An offer is earlier work, before it is fitted to the present study.
type offer struct {
	name       string
	parameters []string
	digests    map[string]string
	runs       []offeredRun
}

type offeredRun struct {
	journal.Run
	values map[string]string
	short  bool // below its study's full fidelity
}

// learn reads the earlier work that a header names.
func learn(h *journal.Header, note func(format string, args ...any)) (sources []journal.Source, err error) {
	var offers []offer
	for _, path := range h.LearnFrom {
		read := offersInTable
		if info, err := os.Stat(path); err == nil && info.IsDir() || strings.HasSuffix(path, journal.FileName) {
			read = offersInStudies
		}
		found, err := read(h, path)
		if err != nil {
			return nil, fmt.Errorf("cannot learn from %w", err)
		}
		offers = append(offers, found...)
	}
	for i, o := range offers {
		if slices.ContainsFunc(offers[:i], func(before offer) bool { return before.name == o.name }) {
			continue
		}
		source, remarks, err := o.fit(h)
		if err != nil {
			return nil, err
		}
		note("Learning from %s: %d of %s usable%s.", o.name, len(source.Runs), words.Counted(source.Offered, "run"), remarks)
		sources = append(sources, source)
	}
	return sources, nil
}

// fit keeps the runs that mean something in the present study, and says what became of the others.
func (o offer) fit(h *journal.Header) (source journal.Source, remarks string, err error) {
	var present []string
	for _, p := range h.Space.Parameters() {
		if present = append(present, p.Name); !slices.Contains(o.parameters, p.Name) {
			remarks += fmt.Sprintf("; %s is new, and taken to have had its default", p.Name)
		}
	}
	isGone := func(name string) bool { return !slices.Contains(present, name) }
	if !slices.ContainsFunc(o.parameters, func(name string) bool { return !isGone(name) }) {
		return source, "", input.Errorf("cannot learn from %s: it has none of the parameters %s", o.name, input.Excerpt(strings.Join(present, ", ")))
	}
	for _, name := range o.parameters {
		if isGone(name) {
			remarks += fmt.Sprintf("; %s is gone, and ignored", name)
		}
	}
	tests := map[string]bool{}
	for _, name := range h.TestInstances {
		tests[name], tests[cmp.Or(h.Digests[name], name)] = true, true
	}
	source = journal.Source{Name: o.name, Offered: len(o.runs)}
	unusable := map[string]int{}
	for _, run := range o.runs {
		maps.DeleteFunc(run.values, func(name, _ string) bool { return isGone(name) })
		config, illegal := h.Space.Parse(run.values)
		result := target.Result{Status: run.Status, Cost: run.Cost, Seconds: run.Seconds, Costs: run.Costs}.WithCosts(h.Costs.Names())
		switch {
		case illegal != nil:
			unusable["outside the space"]++
		case run.short:
			unusable["below full fidelity"]++
		case tests[cmp.Or(o.digests[run.Instance], run.Instance)]:
			unusable["on the test instances"]++
		case strings.HasPrefix(result.Cause, target.WrongCosts):
			unusable["without all the costs"]++
		default:
			source.Runs = append(source.Runs, journal.Run{Index: run.Index, Config: config, Instance: run.Instance, Visit: run.Visit, Seed: run.Seed, Result: result})
		}
	}
	for _, why := range slices.Backward(slices.Sorted(maps.Keys(unusable))) {
		remarks = fmt.Sprintf("; %d %s", unusable[why], why) + remarks
	}
	return source, remarks, nil
}
