// Package scenario completes the flags that describe a program's study. It
// reads the scenario files of irace, and of SMAC, ParamILS and AClib, with the
// files that they name. It runs no R.
package scenario

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/setup/instancelist"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/target/command"
	"github.com/aeatune/aeatune/tuner"
)

// MaxBytes is the limit on a scenario file's size.
const MaxBytes = input.MiB

// Scenario is what to tune, on which instances and for how long. The flags are
// parsed into it, and Complete fills in what they leave open.
type Scenario struct {
	tuner.Settings
	Command command.Spec
	Space   *spaces.Space
	Notes   []string // what the user should know of how their input was read

	SpaceFile, FeatureFile   string
	InstancesFrom, TestsFrom instancelist.Source
	HoldOut                  float64

	// Given tells a flag that was left out from one that was set to its default.
	Given func(flag string) bool
}

// NamesProgram reports whether any flag is about an external program.
func (s *Scenario) NamesProgram() bool {
	return s.SpaceFile != "" || len(s.Command.Words) > 0 || s.Given("protocol") || s.Given("objective") || s.Given("cost-pattern")
}

// Complete reads the scenario file at path, if that is not empty, and then the
// files that it and the flags name.
func (s *Scenario) Complete(path string) error {
	r := &reader{Scenario: s}
	switch {
	case path != "":
		text, err := input.Read(path, MaxBytes)
		if err == nil {
			err = r.understand(path, text)
		}
		if err != nil {
			return err
		}
	case s.SpaceFile == "":
		return input.Errorf("give the parameters to tune with --space FILE")
	case len(s.Command.Words) == 0:
		return input.Errorf("give the program to run, as in --target './solver {instance} --seed {seed} {params}'")
	}
	if err := r.load(); err != nil {
		return err
	}
	s.Runtime = s.Command.Time
	warnings, err := s.Command.Check(s.Space, len(s.Instances) > 0)
	s.Notes = append(s.Notes, warnings...)
	return err
}

var firstWord = regexp.MustCompile(`^-*([\w.-]*[\w.])`)

// understand recognises the format by the keys that only one of them has.
func (r *reader) understand(path, text string) error {
	if strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"n_trials"`) {
		return input.At(path, 0, "SMAC3's scenario.json names no program: use --space configspace.json --protocol smac3 --target SCRIPT instead")
	}
	r.keys = keys{path: path, byName: map[string]entry{}}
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
		return r.readIrace(text)
	case forSMAC > 0:
		return r.readSMAC(text)
	}
	return input.At(path, 0, "not a scenario: it has none of irace's keys (such as parameterFile) or SMAC's (such as algo); a file of parameters goes after --space")
}

// fill sets a field that no flag has set from the first of the keys with a value.
func fill[T comparable](field *T, value func(key string) T, names ...string) {
	var unset T
	for _, name := range names {
		if *field == unset {
			*field = value(name)
		}
	}
}

// fillUnless is fill for a field that a flag can set to zero.
func fillUnless[T any](r *reader, flag string, field *T, value func() T) {
	if !r.Given(flag) {
		*field = value()
	}
}

// setCommand takes the scenario's command unless --target gives one. That one's
// program is where the user sees it, and with {params} it is no wrapper.
func (r *reader) setCommand(words func() []string, protocol func() command.Protocol) {
	given := r.Command.Words
	if len(given) == 0 {
		r.Command.Words = words()
	} else if path, err := filepath.Abs(given[0]); err == nil && filepath.Base(given[0]) != given[0] && input.Exists(path) {
		r.Command.Words = append([]string{path}, given[1:]...)
	}
	if !slices.Contains(given, "{params}") {
		fillUnless(r, "protocol", &r.Command.Protocol, protocol)
	}
}

// setRandomness reads the keys that both formats have.
func (r *reader) setRandomness(deterministic bool) {
	fillUnless(r, "deterministic", &r.Deterministic, func() bool { return r.flag("deterministic", deterministic) })
	if r.has("seed") {
		fillUnless(r, "seed", &r.Seed, func() uint64 { return uint64(min(r.number("seed"), 1<<53)) })
	}
}
