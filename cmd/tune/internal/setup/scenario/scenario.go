// Package scenario reads the scenario files of irace, and of SMAC, ParamILS and
// AClib, with the files that they name. It runs no R.
package scenario

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
)

// MaxBytes is the limit on a scenario file's size.
const MaxBytes = input.MiB

// Scenario is what a scenario asks for. A zero means that it does not say.
type Scenario struct {
	Command                  command.Spec
	Space                    *spaces.Space
	Instances, TestInstances []string
	Features                 [][]float64 // a row for each of Instances
	Starts                   []spaces.Config

	Runs       int
	Time       float64 // seconds on the clock for the whole study
	TargetTime float64 // seconds summed over the runs
	Cutoff     float64 // seconds for one run
	Penalty    float64 // the k of PAR-k

	Capping, Deterministic bool
	Seed                   *uint64
	Workers                int

	Notes []string // a line for each key that is ignored, and the like
}

// Given is what the user has given instead of the scenario's own, whose files
// then need not exist.
type Given struct {
	Space                              *spaces.Space
	Words                              []string // the target's command
	Instances, TestInstances, Features bool
}

// plan is a scenario that has been understood, with the readers of the files
// that it names. Those that it does not name are nil.
type plan struct {
	Scenario
	space            func() (*spaces.Space, error)
	instances, tests func() (instancelist.List, error)
	features         func(instances []string) ([][]float64, error)
	starts           func(*spaces.Space) ([]spaces.Config, error)
}

// Read reads a scenario, whose format it recognises from the content.
func Read(path string, given Given) (*Scenario, error) {
	text, err := input.Read(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	p, err := understand(path, text, given)
	if err != nil {
		return nil, err
	}
	if len(given.Words) > 0 {
		p.adopt(given.Words)
	}
	if err := p.load(given); err != nil {
		return nil, err
	}
	return &p.Scenario, nil
}

// adopt takes the user's command for the scenario's. Its program is where the
// user sees it, and with {params} it is a plain command, not a wrapper.
func (p *plan) adopt(words []string) {
	p.Command.Words = slices.Clone(words)
	if path, err := filepath.Abs(words[0]); err == nil && filepath.Base(words[0]) != words[0] && exists(path) {
		p.Command.Words[0] = path
	}
	if slices.Contains(words, "{params}") {
		p.Command.Protocol = command.Plain
	}
}

var firstWord = regexp.MustCompile(`^-*([\w.-]*[\w.])`)

// understand goes by the keys that only one of the formats has.
func understand(path, text string, given Given) (*plan, error) {
	if strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"n_trials"`) {
		return nil, input.At(path, 0, "SMAC3's scenario.json names no program: use --space configspace.json --protocol smac3 --target SCRIPT instead")
	}
	var forIrace, forSMAC int
	for _, line := range input.Lines(text) {
		key := fold(firstWord.FindString(line))
		_, isIrace := iraceKeys[key]
		_, isSMAC := smacKeys[key]
		if isIrace && (!isSMAC || strings.Contains(line, "<-")) {
			forIrace++
		} else if isSMAC && !isIrace {
			forSMAC++
		}
	}
	switch {
	case forIrace > forSMAC:
		return planIrace(path, text, given)
	case forSMAC > 0:
		return planSMAC(path, text, given)
	}
	return nil, input.At(path, 0, "not a scenario: it has none of irace's keys (such as parameterFile) or SMAC's (such as algo); a file of parameters goes after --space")
}

func (p *plan) load(given Given) (err error) {
	if p.Space = given.Space; p.Space == nil {
		if p.Space, err = p.space(); err != nil {
			return err
		}
	}
	if p.starts != nil {
		if p.Starts, err = p.starts(p.Space); err != nil {
			return err
		}
	}
	if p.instances != nil && !given.Instances {
		if p.Instances, err = p.list(p.instances); err != nil {
			return err
		}
	}
	if p.tests != nil && !given.TestInstances {
		if p.TestInstances, err = p.list(p.tests); err != nil {
			return err
		}
		p.separateTests()
	}
	if p.features != nil && p.Instances != nil && !given.Features {
		p.Features, err = p.features(p.Instances)
	}
	return err
}

func (p *plan) list(read func() (instancelist.List, error)) ([]string, error) {
	list, err := read()
	p.Notes = append(p.Notes, list.Notes...)
	for name, details := range list.Details {
		if p.Command.Instances == nil {
			p.Command.Instances = map[string]command.Instance{}
		}
		if _, met := p.Command.Instances[name]; !met {
			p.Command.Instances[name] = details
		}
	}
	return list.Names, err
}

// separateTests drops the test instances that are tuned on. ParamILS demands a
// test file, so many scenarios name the training file twice.
func (p *plan) separateTests() {
	tuned := make(map[string]bool, len(p.Instances))
	for _, name := range p.Instances {
		tuned[name] = true
	}
	all := len(p.TestInstances)
	p.TestInstances = slices.DeleteFunc(p.TestInstances, func(name string) bool { return tuned[name] })
	if dropped := all - len(p.TestInstances); dropped > 0 {
		p.Notes = append(p.Notes, fmt.Sprintf("%d of the %d test instances are also tuned on, and are left out of the test", dropped, all))
	}
}
