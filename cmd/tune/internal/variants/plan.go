// Package variants turns what a user asks of "tune compare" into a comparison.
package variants

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/ranking"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup/scenario"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/cmd/tune/internal/workers"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
	"github.com/aeatune/aeatune/tuner/compare"
	"github.com/aeatune/aeatune/tuner/explain"
)

// Options are the arguments and flags of "tune compare". What they leave open,
// the studies among the variants may say.
type Options struct {
	compare.Settings
	Variants            []string
	From                instancelist.Source
	BestKnown, Launcher string
	Against             string // the name of the variant that all others are tested against
	Ablate              bool   // the variants are the steps from one study's default to its winner

	// For the built-in algorithms:
	Problem, Suite, Time string
	Evals                int

	// For a program:
	SpaceFile     string
	Command       command.Spec
	Timeout       time.Duration
	Penalty       float64
	Deterministic bool

	// Given tells a flag that was left out from one that was set to its default.
	Given func(flag string) bool
}

// Plan is a comparison that is ready to run.
type Plan struct {
	Options
	Notes []string // what the user should know before it does

	variants []compare.Variant
	specs    []targetspec.Spec // of each variant

	fullFidelity float64 // of the study whose program runs the variants that come from none
}

// Make reads and checks everything that the options name.
func Make(o Options) (*Plan, error) {
	p := &Plan{Options: o}
	arguments, err := p.readArguments()
	if err != nil {
		return nil, err
	}
	var path []explain.Step
	if p.Ablate {
		if path, err = p.pathOf(arguments); err != nil {
			return nil, err
		}
	}
	add := p.addBuiltins
	if slices.ContainsFunc([]string{"space", "target", "protocol", "objective", "cost-pattern"}, o.Given) ||
		slices.ContainsFunc(documentsOf(arguments), func(d export.Document) bool { return d.Space != nil && d.Spec.Builtin == nil }) {
		add = (&programs{Plan: p, maximize: p.Maximize}).addAll
	}
	if err := add(arguments); err != nil {
		return nil, err
	}
	if err := cmp.Or(p.follow(path, arguments), p.checkAgainst()); err != nil {
		return nil, err
	}
	disambiguate(p.Instances)
	return p, p.announce()
}

// checkAgainst finds a mistyped name before the runs, not after them.
func (p *Plan) checkAgainst() error {
	var names []string
	for _, variant := range p.variants {
		names = append(names, variant.Name)
	}
	if p.Against == "" || slices.Contains(names, p.Against) {
		return nil
	}
	return input.Errorf("--against: %w", input.Unknown("variant", p.Against, names))
}

// add enters a variant. tuned is the zero Document unless it came from a study.
func (p *Plan) add(name string, s targetspec.Spec, config spaces.Config, tuned export.Document) (err error) {
	variant := compare.Variant{Name: p.unique(name), Config: config}
	for _, instance := range tuned.Instances {
		variant.TunedOn = append(variant.TunedOn, cmp.Or(tuned.Digests[instance], instance))
	}
	if s.Command != nil && s.Command.Fidelity != "" {
		variant.Fidelity = cmp.Or(tuned.Fidelity.Full(), p.fullFidelity)
	}
	described := s
	if s.Builtin != nil {
		variant.Class = s.Builtin.Class()
	} else {
		// What is known of the instances grows with them, and makes no other target.
		described.Command = new(*s.Command)
		described.Command.Instances = nil
	}
	if variant.Subject, err = described.JSON(); err != nil {
		return err
	}
	if tuned.Format != 0 && tuned.Stop == "" {
		p.notef("%s is unfinished: its best setting so far is compared.", name)
	}
	p.variants, p.specs = append(p.variants, variant), append(p.specs, s)
	return nil
}

// unique numbers the later uses of a name.
func (p *Plan) unique(name string) string {
	numbered := name
	for use := 2; slices.ContainsFunc(p.variants, func(v compare.Variant) bool { return v.Name == numbered }); use++ {
		numbered = fmt.Sprintf("%s (%d)", name, use)
	}
	return numbered
}

func (p *Plan) notef(format string, args ...any) {
	if line := fmt.Sprintf(format, args...); !slices.Contains(p.Notes, line) {
		p.Notes = append(p.Notes, line)
	}
}

func (p *Plan) announce() error {
	plan, err := compare.NewPlan(p.variants, p.Settings)
	if err != nil {
		return err
	}
	for _, variant := range plan.Variants {
		if len(variant.Seen) > 0 {
			p.notef("warning: %s", ranking.Overlap(variant))
		}
	}
	p.notef("%s × %s × %s = %s", words.Counted(len(plan.Variants), "variant"), words.Counted(len(plan.Instances), "instance"),
		words.Counted(plan.Repeats, "repeat"), words.Counted(plan.Size(), "run"))
	return nil
}

// Run runs the comparison, and reports its progress.
func (p *Plan) Run(ctx context.Context, report func(share float64, status string), note func(string)) (*compare.Comparison, error) {
	shared, err := workers.Start(p.Launcher, p.Workers, note)
	if err != nil {
		return nil, err
	}
	defer shared.Close()
	for i := range p.variants {
		if p.variants[i].Target, err = shared.Target(p.specs[i], p.variants[i].Config.Space()); err != nil {
			return nil, err
		}
	}
	p.Workers, p.Note = shared.Size(), note
	p.Progress = func(done, total int) {
		report(float64(done)/float64(total), fmt.Sprintf("%d of %d runs", done, total))
	}
	return compare.Run(ctx, p.variants, p.Settings)
}

// refuse reports the first of some flags that was given although it has no meaning.
func refuse(given map[string]bool, reason string) error {
	if flags := scenario.Named(given); len(flags) > 0 {
		return input.Errorf("%s %s", flags[0], reason)
	}
	return nil
}
