package irace

import (
	"cmp"
	"encoding/json"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/draft"
	"github.com/aeatune/aeatune/spaces/internal/spec"
)

// Forbid returns a space, of any origin, without the settings that a file of
// irace's forbidden expressions rules out.
func Forbid(space *spaces.Space, path string) (*spaces.Space, error) {
	var stored spec.Space
	data, err := json.Marshal(space)
	if err == nil {
		err = json.Unmarshal(data, &stored)
	}
	r := &reader{Draft: draft.New(path)}
	r.Forbidden, r.DefaultsGuessed = stored.Forbidden, stored.DefaultsGuessed
	for _, p := range stored.Parameters {
		err = cmp.Or(err, r.Declare(p))
	}
	if err := cmp.Or(err, r.forbiddenFile(path)); err != nil {
		return nil, err
	}
	return r.build()
}

func (r *reader) forbiddenFile(path string) error {
	if path == "" {
		return nil
	}
	text, err := input.Read(path, spec.MaxFileSize)
	if err != nil {
		return err
	}
	return r.lines(path, input.Statements(text), r.forbidden)
}
