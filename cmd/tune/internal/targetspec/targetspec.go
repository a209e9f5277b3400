// Package targetspec describes what is tuned as plain data, from which a study,
// an export, a comparison or a worker can rebuild the target.
package targetspec

import (
	"encoding/json"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target"
	"github.com/aeatune/aeatune/target/builtin"
	"github.com/aeatune/aeatune/target/command"
)

// Spec is a built-in algorithm or an external program. With neither, it
// stands for a Go function, which only its own program can run.
type Spec struct {
	Builtin *builtin.Spec `json:"builtin,omitempty"`
	Command *command.Spec `json:"command,omitempty"`
}

// Of reads the description that a study keeps. One that a Go program wrote
// for itself gives the zero Spec.
func Of(description json.RawMessage) (Spec, error) {
	var s Spec
	var object map[string]json.RawMessage
	if json.Unmarshal(description, &object) != nil {
		return s, nil
	}
	if err := json.Unmarshal(description, &s); err != nil {
		return Spec{}, input.Errorf("damaged description of the target: %w", err)
	}
	return s, nil
}

// JSON returns the description that Of reads.
func (s Spec) JSON() (json.RawMessage, error) { return json.Marshal(s) }

// Open returns the target.
func (s Spec) Open() (target.Target, error) {
	switch {
	case s.Builtin != nil:
		return builtin.New(*s.Builtin)
	case s.Command != nil:
		return command.New(*s.Command)
	}
	return nil, input.Errorf("the target is a Go function, which only its own program can run")
}
