// Package variants turns what a user asks of "tune compare" into a comparison.
package variants

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/render/ranking"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/cmd/tune/internal/workers"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/words"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner/compare"
)

// Options are the arguments and flags of "tune compare". A zero means that the
// flag was not given, so that the studies may say.
type Options struct {
	Variants []string

	Instances               []string
	InstanceList, BestKnown string

	// For the built-in algorithms:
	Problem, Suite, Time string
	Evals                int

	// For a program:
	Program                 setup.Program
	Timeout                 time.Duration
	Penalty                 float64
	Maximize, Deterministic bool

	Repeats, Workers int
	Seed             uint64
	Launcher, Out    string
}

// Comparison is a comparison that is ready to run.
type Comparison struct {
	Notes []string // what the user should know before it does

	variants []compare.Variant
	subjects []targetspec.Spec // of each variant
	settings compare.Settings
	launcher string
}

// Make reads and checks everything that the options name.
func Make(o Options) (*Comparison, error) {
	l := &Comparison{launcher: o.Launcher, settings: compare.Settings{Repeats: o.Repeats, Seed: o.Seed, Workers: o.Workers, Dir: o.Out}}
	arguments, err := readArguments(&o)
	if err != nil {
		return nil, err
	}
	if forProgram(o, arguments) {
		err = l.addPrograms(o, arguments)
	} else {
		err = l.addBuiltins(o, arguments)
	}
	if err != nil {
		return nil, err
	}
	return l, l.announce()
}

func forProgram(o Options, arguments []argument) bool {
	return o.Program != (setup.Program{}) || slices.ContainsFunc(documentsOf(arguments), func(d export.Document) bool {
		return d.Space != nil && d.Spec.Builtin == nil
	})
}

// add enters a variant. tuned is the zero Document unless it came from a study.
func (l *Comparison) add(name string, s targetspec.Spec, config spaces.Config, tuned export.Document) (err error) {
	variant := compare.Variant{Name: l.unique(name), Config: config}
	for _, instance := range tuned.Instances {
		variant.TunedOn = append(variant.TunedOn, cmp.Or(tuned.Digests[instance], instance))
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
		l.notef("%s is unfinished: its best setting so far is compared.", name)
	}
	l.variants, l.subjects = append(l.variants, variant), append(l.subjects, s)
	return nil
}

// unique numbers the later uses of a name.
func (l *Comparison) unique(name string) string {
	taken := map[string]bool{}
	for _, variant := range l.variants {
		taken[variant.Name] = true
	}
	numbered := name
	for use := 2; taken[numbered]; use++ {
		numbered = fmt.Sprintf("%s (%d)", name, use)
	}
	return numbered
}

func (l *Comparison) notef(format string, args ...any) {
	if line := fmt.Sprintf(format, args...); !slices.Contains(l.Notes, line) {
		l.Notes = append(l.Notes, line)
	}
}

func (l *Comparison) announce() error {
	p, err := compare.NewPlan(l.variants, l.settings)
	if err != nil {
		return err
	}
	for _, variant := range p.Variants {
		if len(variant.Seen) > 0 {
			l.notef("warning: %s", ranking.Overlap(variant))
		}
	}
	l.notef("%s × %s × %s = %s", words.Counted(len(p.Variants), "variant"), words.Counted(len(p.Instances), "instance"),
		words.Counted(p.Repeats, "repeat"), words.Counted(p.Size(), "run"))
	return nil
}

// Run runs the comparison, and reports its progress.
func (l *Comparison) Run(ctx context.Context, report func(share float64, status string)) (*compare.Comparison, error) {
	shared, err := workers.Start(l.launcher, l.settings.Workers)
	if err != nil {
		return nil, err
	}
	defer shared.Close()
	for i := range l.variants {
		if l.variants[i].Target, err = shared.Target(l.subjects[i], l.variants[i].Config.Space()); err != nil {
			return nil, err
		}
	}
	l.settings.Workers = shared.Size()
	l.settings.Progress = func(done, total int) {
		report(float64(done)/float64(total), fmt.Sprintf("%d of %d runs", done, total))
	}
	return compare.Run(ctx, l.variants, l.settings)
}

// refuse reports the first of some flags that was given although it has no meaning.
func refuse(given map[string]bool, reason string) error {
	for _, flag := range slices.Sorted(maps.Keys(given)) {
		if given[flag] {
			return input.Errorf("%s %s", flag, reason)
		}
	}
	return nil
}
