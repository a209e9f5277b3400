package variants

import (
	"cmp"
	"math"
	"slices"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/spacefile"
	"github.com/aeatune/aeatune/target/command"
)

// A program is an external target, as a study and the flags describe it.
type program struct {
	command.Spec
	space    *spaces.Space
	maximize bool
}

// programs holds what the variants of external targets share.
type programs struct {
	*Comparison
	options   Options
	space     *spaces.Space   // from --space
	words     []string        // from --target
	model     export.Document // the first study, if any: it says what the flags do not
	first     program         // runs the variants that come from no study
	instances instancelist.List
}

func (l *Comparison) addPrograms(o Options, arguments []argument) error {
	err := refuse(map[string]bool{"--problem": o.Problem != "", "--suite": o.Suite != "", "--evals": o.Evals != 0, "--time": o.Time != ""},
		"is for the built-in algorithms; a program takes --instances or --instance-list, and --timeout")
	if err != nil {
		return err
	}
	p := &programs{Comparison: l, options: o}
	if err := p.prepare(documentsOf(arguments)); err != nil {
		return err
	}
	for _, a := range arguments {
		if a.documents == nil {
			err = p.addInline(a.text)
		}
		for _, d := range a.documents {
			err = cmp.Or(err, p.addTuned(a.nameOf(d), d))
		}
		if err != nil {
			return err
		}
	}
	return l.addProgramInstances(o, p.instances.Names, p.first.Dir)
}

func (p *programs) prepare(documents []export.Document) (err error) {
	o := p.options
	if i := slices.IndexFunc(documents, func(d export.Document) bool { return d.Space != nil && d.Algorithm == "" }); i >= 0 {
		p.model = documents[i]
	}
	if o.Program.Space != "" {
		if p.space, err = spacefile.Read(o.Program.Space); err != nil {
			return err
		}
	}
	if p.words, err = shellquote.Split(o.Program.Target); err != nil {
		return input.Errorf("--target: %w", err)
	}
	if p.first, err = p.programOf(p.model); err != nil {
		return err
	}
	if p.instances, err = instancelist.ForProgram(o.Instances, o.InstanceList, p.first.Spec); err != nil {
		return err
	}
	if p.Notes = append(p.Notes, p.instances.Notes...); len(p.instances.Names) == 0 {
		p.instances.Names = p.testInstances(documents)
	}
	if len(p.instances.Names) == 0 && len(p.model.Instances) > 0 {
		return input.Errorf("%s has no test instances: give some with --instances or --instance-list", p.model.Source)
	}
	return p.setTerms()
}

// setTerms settles how runs are limited and counted.
func (p *programs) setTerms() error {
	o, s := p.options, &p.settings
	s.Maximize, s.Cutoff = p.first.maximize, cmp.Or(o.Timeout.Seconds(), p.model.Cutoff)
	switch {
	case o.Penalty != 0 && (!p.first.Time || s.Cutoff == 0):
		return input.Errorf("--penalty is for running times: add --objective time and --timeout")
	case o.Penalty != 0 && (!(o.Penalty >= 1) || math.IsInf(o.Penalty*s.Cutoff, 0)):
		return input.Errorf("--penalty must be a finite number, at least 1")
	case p.first.Time && s.Maximize:
		return input.Errorf("a running time cannot be maximised")
	case p.first.Time:
		s.FailureCost = cmp.Or(o.Penalty, p.model.Penalty, stats.DefaultPenalty) * s.Cutoff
	}
	if o.Deterministic || p.model.Deterministic {
		s.Repeats = cmp.Or(s.Repeats, 1)
	}
	return nil
}

// programOf lays the flags over what a document says of its target.
func (p *programs) programOf(d export.Document) (program, error) {
	found := program{space: cmp.Or(p.space, d.Space), maximize: p.options.Maximize || d.Maximize}
	if d.Spec.Command != nil {
		found.Spec = *d.Spec.Command
	}
	if len(p.words) > 0 {
		found.Words, found.Dir = p.words, ""
	}
	if err := p.options.Program.Override(&found.Spec); err != nil {
		return program{}, err
	}
	switch {
	case d.Algorithm != "":
		return program{}, input.At(d.Source, 0, "is a setting of the built-in %s, which cannot be compared with a program", d.Algorithm)
	case found.space == nil:
		return program{}, input.Errorf("give the program's parameters with --space FILE")
	case len(found.Words) == 0:
		return program{}, input.Errorf("give the program to run, as in --target './solver {instance} --seed {seed} {params}'")
	}
	return found, nil
}
