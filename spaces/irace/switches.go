package irace

import (
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
)

// Switches returns the words that a target-runner receives for a configuration.
// As in irace, each switch is joined to its value, and the line is split as by a
// shell; but nothing is expanded. A parameter that did not come from an irace
// file gives the two words --name and its value.
func Switches(config spaces.Config) ([]string, error) {
	var pieces []string
	for _, p := range config.Space().Parameters() {
		switch {
		case !config.Active(p.Name):
		case p.HasSwitch:
			pieces = append(pieces, p.Switch+config.Text(p.Name))
		default:
			pieces = append(pieces, shellquote.Join("--"+p.Name, config.Text(p.Name)))
		}
	}
	line := strings.Join(pieces, " ")
	words, err := shellquote.Split(line)
	if err != nil {
		return nil, input.Errorf("cannot split the switches `%s` into words: %w", input.Excerpt(line), err)
	}
	return words, nil
}
