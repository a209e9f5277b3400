package command

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/internal/process"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target"
)

// aclib calls a wrapper for AClib 2, whose answers are read like classic ones.
type aclib struct{ classic }

func (p aclib) call(request target.Request) (process.Command, error) {
	config, err := p.config(request.Config)
	if err == nil && p.fromIrace() {
		p.Bound = request.Cutoff > 0 // the wrapper enforces any cutoff
		return runner(p.classic).callWith(request, config), nil
	}
	return process.Command{Wall: backstop(request.Cutoff), Words: slices.Concat(p.Words, []string{
		"--instance", cmp.Or(request.Instance, dummyInstance),
		"--cutoff", pointed(orHuge(request.Cutoff)),
		"--seed", strconv.FormatInt(request.Seed, 10),
		"--config",
	}, config)}, err
}

// fromIrace reports whether the call is that of irace with aclib = 1.
func (p aclib) fromIrace() bool { return slices.ContainsFunc(p.Words, iracePlaceholder.MatchString) }

// config uses the switches of an irace space. irace makes "-name value" of
// those that are bare names.
func (p aclib) config(config spaces.Config) (words []string, err error) {
	parameters := config.Space().Parameters()
	if !slices.ContainsFunc(parameters, func(p spaces.Parameter) bool { return p.HasSwitch }) {
		return dashed(config), nil
	}
	if !p.fromIrace() || slices.ContainsFunc(parameters, func(p spaces.Parameter) bool { return !bareName.MatchString(p.Switch) }) {
		return irace.Switches(config)
	}
	for _, p := range parameters {
		if config.Active(p.Name) {
			words = append(words, "-"+p.Switch, config.Text(p.Name))
		}
	}
	return shellquote.Split(strings.Join(words, " "))
}

var bareName = lazyregexp.New(`^[^-\s]`)
