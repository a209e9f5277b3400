package export

import (
	"fmt"
	"io"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/cmd/tune/internal/render"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
	"github.com/aeatune/aeatune/target/command"
)

// WriteFlags writes each winner as one line of arguments for a POSIX shell.
// Several are told apart by comments.
func WriteFlags(w io.Writer, studies []Study) error {
	for _, study := range studies {
		words, err := study.flags()
		if err != nil {
			return err
		}
		line := shellLine(words)
		if len(studies) > 1 {
			line += " # " + render.Printable(study.Name)
		}
		if _, err := fmt.Fprintln(w, line); err != nil {
			return err
		}
	}
	return nil
}

// flags are what a program was given, or for a built-in algorithm those of "tune solve".
func (d Document) flags() ([]string, error) {
	config, err := d.ConfigIn(d.Space)
	switch {
	case err != nil:
		return nil, err
	case d.Spec.Command != nil:
		return d.Spec.Command.Arguments(config)
	case d.Spec.Builtin == nil:
		return command.Spec{}.Arguments(config)
	}
	return []string{"--algorithm", d.Algorithm, "--problem", d.Problem, "--set", config.String()}, nil
}

// shellLine also quotes a word that would begin a comment, which shellquote leaves bare.
func shellLine(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = shellquote.Join(word); strings.HasPrefix(quoted[i], "#") {
			quoted[i] = `\` + quoted[i]
		}
	}
	return strings.Join(quoted, " ")
}

// WriteIrace writes the winner of one study as a configurations file for irace.
func WriteIrace(w io.Writer, studies []Study) error {
	if len(studies) > 1 {
		return input.Errorf("an irace file holds settings of one space: give one of the %d studies, such as %s", len(studies), studies[0].Source)
	}
	config, err := studies[0].ConfigIn(studies[0].Space)
	if err != nil {
		return err
	}
	if err := irace.WriteConfigurations(w, config); err != nil {
		return err
	}
	_, err = fmt.Fprintln(w, "#", render.Printable(provenance(studies)[0]))
	return err
}

// WriteFront writes the settings on the fronts as flags, or as irace's configurations file.
func WriteFront(w io.Writer, studies []Study, asIrace bool) error {
	var settings []Study
	var configs []spaces.Config
	for _, study := range studies {
		front, err := study.FrontSettings()
		if err != nil {
			return err
		}
		for i, d := range front {
			settings, configs = append(settings, Study{Document: d}), append(configs, study.Front[i].Point.Config)
		}
	}
	switch {
	case !asIrace:
		return WriteFlags(w, settings)
	case len(studies) > 1:
		return WriteIrace(w, studies) // which refuses them
	}
	return irace.WriteConfigurations(w, configs...)
}
