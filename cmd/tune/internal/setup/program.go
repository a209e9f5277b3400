package setup

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/cmd/tune/internal/setup/scenario"
	"github.com/aeatune/aeatune/cmd/tune/internal/targetspec"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces/spacefile"
	"github.com/aeatune/aeatune/target/command"
	"github.com/aeatune/aeatune/tuner"
)

// Program holds the flags that describe an external target.
type Program struct {
	Space, Target       string
	Protocol, Objective string
}

func (p *Plan) addProgram(o Options) error {
	if !o.Builtin.isZero() {
		return input.Errorf("--algorithm, --problem, --suite, --extended and --evals are for the built-in algorithms, not for a program or a scenario")
	}
	s, err := readScenario(o)
	if err != nil {
		return err
	}
	if err := o.Program.Override(&s.Command); err != nil {
		return err
	}
	if err := overrideInstances(s, o); err != nil {
		return err
	}
	settings := settingsOf(s)
	if s.Command.Protocol == command.SMAC3 {
		for name, features := range settings.Features {
			addDetails(&s.Command, map[string]command.Instance{name: {Features: features}})
		}
	}
	warnings, err := s.Command.Check(s.Space, len(s.Instances) > 0)
	p.Notes = slices.Concat(s.Notes, warnings)
	p.workers = cmp.Or(p.workers, s.Workers)
	p.Studies = []Study{{Name: programName(s.Command), Spec: targetspec.Spec{Command: &s.Command}, Space: s.Space, Settings: settings}}
	return err
}

// readScenario makes one from the flags when there is no file.
func readScenario(o Options) (_ *scenario.Scenario, err error) {
	given := scenario.Given{Instances: o.Sets.hasInstances(), TestInstances: o.Sets.hasTests() || o.HoldOut != 0, Features: o.Features != ""}
	if o.Program.Space != "" {
		if given.Space, err = spacefile.Read(o.Program.Space); err != nil {
			return nil, err
		}
	}
	if given.Words, err = shellquote.Split(o.Program.Target); err != nil {
		return nil, input.Errorf("--target: %w", err)
	}
	switch {
	case o.Scenario != "":
		return scenario.Read(o.Scenario, given)
	case given.Space == nil:
		return nil, input.Errorf("give the parameters to tune with --space FILE")
	case len(given.Words) == 0:
		return nil, input.Errorf("give the program to run, as in --target './solver {instance} --seed {seed} {params}'")
	}
	return &scenario.Scenario{Command: command.Spec{Words: given.Words}, Space: given.Space, Capping: true}, nil
}

// Override gives a command the objective and the protocol that the flags name.
func (p Program) Override(spec *command.Spec) (err error) {
	switch objective := strings.ToLower(p.Objective); objective {
	case "":
	case "cost", "time":
		spec.Time = objective == "time"
	default:
		return input.Unknown("objective", p.Objective, []string{"cost", "time"})
	}
	if p.Protocol != "" {
		spec.Protocol, err = command.ParseProtocol(p.Protocol)
	}
	return err
}

func overrideInstances(s *scenario.Scenario, o Options) (err error) {
	instances, tests, err := o.Sets.ofProgram(s.Command)
	if err != nil {
		return err
	}
	if o.Sets.hasInstances() {
		s.Instances = instances.Names
	}
	if o.Sets.hasTests() {
		s.TestInstances = tests.Names
	}
	for _, list := range []instancelist.List{instances, tests} {
		s.Notes = append(s.Notes, list.Notes...)
		addDetails(&s.Command, list.Details)
	}
	if len(s.Instances) == 0 && (len(s.TestInstances) > 0 || o.Features != "") {
		return input.Errorf("there are no instances to calibrate on: give --instances or --instance-list")
	}
	if o.Features != "" {
		s.Features, err = instancelist.Features(o.Features, s.Instances)
	}
	return err
}

func addDetails(spec *command.Spec, details map[string]command.Instance) {
	for name, detail := range details {
		if spec.Instances == nil {
			spec.Instances = map[string]command.Instance{}
		}
		spec.Instances[name] = detail
	}
}

func settingsOf(s *scenario.Scenario) tuner.Settings {
	seconds := func(x float64) time.Duration { return time.Duration(min(x, 5e9) * float64(time.Second)) }
	settings := tuner.Settings{
		Instances: s.Instances, TestInstances: s.TestInstances, Starts: s.Starts,
		Digests:  instancelist.Digests(s.Command.Dir, slices.Concat(s.Instances, s.TestInstances)),
		Features: byInstance(s.Instances, s.Features),
		Runs:     s.Runs, Time: seconds(s.Time), TargetTime: seconds(s.TargetTime), Timeout: seconds(s.Cutoff),
		Seed: defaultSeed, Deterministic: s.Deterministic, Runtime: s.Command.Time, Penalty: s.Penalty, NoCapping: !s.Capping,
	}
	if s.Seed != nil {
		settings.Seed = *s.Seed
	}
	return settings
}

func byInstance(names []string, rows [][]float64) map[string][]float64 {
	features := map[string][]float64{}
	for i, row := range rows {
		features[names[i]] = row
	}
	return features
}

func programName(spec command.Spec) string {
	name := filepath.Base(spec.Words[0])
	return strings.TrimLeft(strings.TrimSuffix(name, filepath.Ext(name)), ".")
}
