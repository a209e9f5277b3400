package variants

import (
	"cmp"
	"math"
	"slices"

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
	*Plan
	space     *spaces.Space   // from --space
	maximize  bool            // from --maximize
	model     export.Document // the first study, if any: it says what the flags do not
	first     program         // runs the variants that come from no study
	instances instancelist.List
}

func (p *programs) addAll(arguments []argument) error {
	err := refuse(map[string]bool{"--problem": p.Problem != "", "--suite": p.Suite != "", "--evals": p.Evals != 0, "--time": p.Time != ""},
		"is for the built-in algorithms; a program takes --instances or --instance-list, and --timeout")
	if err != nil {
		return err
	}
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
	return p.addProgramInstances(p.instances.Names, p.first.Dir)
}

func (p *programs) prepare(documents []export.Document) (err error) {
	if i := slices.IndexFunc(documents, func(d export.Document) bool { return d.Space != nil && d.Algorithm == "" }); i >= 0 {
		p.model = documents[i]
	}
	if p.SpaceFile != "" {
		if p.space, err = spacefile.Read(p.SpaceFile); err != nil {
			return err
		}
	}
	if p.first, err = p.programOf(p.model); err != nil {
		return err
	}
	if p.instances, err = p.From.ForProgram(p.first.Spec); err != nil {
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
	p.Maximize, p.Cutoff = p.first.maximize, cmp.Or(p.Timeout.Seconds(), p.model.Cutoff)
	if p.fullFidelity = p.model.Fidelity.Full(); len(p.Costs) == 0 {
		p.Costs = p.model.Costs
	}
	switch {
	case len(p.Costs) > 0 && (p.first.Time || p.maximize):
		return input.Errorf("with several costs, name time or max:NAME in --costs in place of --objective time or --maximize")
	case p.Penalty != 0 && (!p.first.Time || p.Cutoff == 0):
		return input.Errorf("--penalty is for running times: add --objective time and --timeout")
	case p.Penalty != 0 && (!(p.Penalty >= 1) || math.IsInf(p.Penalty*p.Cutoff, 0)):
		return input.Errorf("--penalty must be a finite number, at least 1")
	case p.first.Time && p.Maximize:
		return input.Errorf("a running time cannot be maximised")
	case p.first.Time:
		p.Runtime = true
		p.FailureCost = cmp.Or(p.Penalty, p.model.Penalty, stats.DefaultPenalty) * p.Cutoff
	}
	if p.Deterministic || p.model.Deterministic {
		p.Repeats = cmp.Or(p.Repeats, 1)
	}
	return nil
}

// programOf lays the flags over what a document says of its target.
func (p *programs) programOf(d export.Document) (program, error) {
	found := program{space: cmp.Or(p.space, d.Space), maximize: p.maximize || d.Maximize}
	if d.Spec.Command != nil {
		found.Spec = *d.Spec.Command
	}
	if len(p.Command.Words) > 0 {
		found.Words, found.Dir = p.Command.Words, ""
	}
	if p.Given("objective") {
		found.Time, found.LengthPenalty = p.Command.Time, 0
	}
	if p.Given("cost-pattern") || found.Time {
		found.CostPattern = p.Command.CostPattern
	}
	if p.Given("protocol") || p.Command.IsCaller() {
		found.Protocol = p.Command.Protocol
	}
	switch {
	case d.Algorithm != "":
		return program{}, input.At(d.Source, 0, "is a setting of the built-in %s, which cannot be compared with a program", d.Algorithm)
	case found.space == nil:
		return program{}, input.Errorf("give the program's parameters with --space FILE")
	case found.IsCaller() && !p.Command.IsCaller():
		return program{}, input.At(d.Source, 0, "was run by the program that called tune: give --target, which may be - again")
	case len(found.Words) == 0:
		return program{}, input.Errorf("give the program to run, as in --target './solver {instance} --seed {seed} {params}'")
	}
	return found, nil
}
