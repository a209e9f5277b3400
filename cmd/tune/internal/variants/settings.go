package variants

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
)

const programForms = "default, x=1,y=2 or NAME:x=1,y=2"

// addTuned enters the winner of a study, on that study's own program.
func (p *programs) addTuned(name string, d export.Document) (err error) {
	own := p.first
	if d.Space != nil || d.Algorithm != "" {
		if own, err = p.programOf(d); err != nil {
			return err
		}
	}
	if own.maximize != p.first.maximize || own.Time != p.first.Time || own.LengthPenalty != p.first.LengthPenalty ||
		d.Space != nil && !p.Given("costs") && !slices.Equal(d.Costs, p.Costs) {
		return input.Errorf("%s and %s have different objectives, so their costs cannot be compared", p.model.Source, d.Source)
	}
	config, err := d.ConfigIn(own.space)
	if err != nil {
		return err
	}
	return p.enter(name, own, config, d)
}

// addInline enters "default", or values with or without a name before a colon.
func (p *programs) addInline(text string) error {
	assignments := text
	if label, rest, found := strings.Cut(text, ":"); found && !strings.Contains(label, "=") && !p.isParameter(text) {
		assignments = rest
	}
	if strings.EqualFold(assignments, "default") {
		return p.enter(text, p.first, p.first.space.Default(), export.Document{})
	} else if !strings.Contains(assignments, "=") {
		return notAVariant(text, programForms)
	}
	values, err := input.Assignments(assignments)
	if err != nil {
		return err
	}
	config, err := p.first.space.Parse(values)
	if err != nil {
		return fmt.Errorf("in %q: %w", input.Excerpt(text), err)
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !config.Active(name) {
			p.notef("warning: in %s, %s is inactive and has no effect.", text, name)
		}
	}
	return p.enter(text, p.first, config, export.Document{})
}

// isParameter reports whether text begins with a parameter, whose name may hold a colon.
func (p *programs) isParameter(text string) bool {
	return slices.ContainsFunc(p.first.space.Parameters(), func(parameter spaces.Parameter) bool {
		return strings.HasPrefix(text, parameter.Name+"=")
	})
}

func (p *programs) enter(name string, own program, config spaces.Config, tuned export.Document) error {
	details := map[string]command.Instance{}
	maps.Copy(details, own.Instances)
	maps.Copy(details, p.instances.Details)
	own.Instances = details
	warnings, err := own.Check(own.space, len(p.instances.Names) > 0)
	if err = cmp.Or(err, own.CheckCosts(p.Costs.Names())); err != nil {
		return err
	}
	if len(p.Command.Words) == 0 {
		p.notef("Target: %s", strings.ReplaceAll(shellquote.Join(own.Words...), `\{`, "{"))
	}
	for _, warning := range warnings {
		p.notef("%s", warning)
	}
	return p.add(name, targetspec.Spec{Command: &own.Spec}, config, tuned)
}
