package setup

import (
	"os"
	"strings"

	"github.com/aeatune/aeatune/cmd/tune/internal/render/export"
	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/irace"
)

const mostStartBytes = 256 * input.MiB

func (s *Study) addStarts(sources []string) error {
	for _, source := range sources {
		starts, err := s.startsFrom(source)
		if err != nil {
			return input.Errorf("--start: %w", err)
		}
		s.Starts = append(s.Starts, starts...)
	}
	return nil
}

func (s *Study) startsFrom(source string) ([]spaces.Config, error) {
	info, err := os.Stat(source)
	switch {
	case err != nil && s.Spec.Builtin != nil && strings.HasSuffix("@"+source, "@paper"):
		return []spaces.Config{s.Spec.Builtin.Paper()}, nil
	case err != nil && export.Exists(source):
		return s.frontIn(source)
	case err != nil && strings.Contains(source, "="):
		return s.typedStart(source)
	case err == nil && info.IsDir():
		return s.winnerIn(source)
	}
	text, err := input.Read(source, mostStartBytes)
	if err != nil {
		return nil, err
	}
	if export.IsExport(text) {
		return s.winnerIn(source)
	}
	return irace.ReadConfigurations(source, s.Space)
}

// frontIn reads STUDY@front or STUDY@3.
func (s *Study) frontIn(source string) (starts []spaces.Config, err error) {
	documents, err := export.Load(source)
	if err != nil {
		return nil, err
	}
	for _, document := range documents {
		config, err := document.ConfigIn(s.Space)
		if err != nil {
			return nil, err
		}
		starts = append(starts, config)
	}
	return starts, nil
}

func (s *Study) typedStart(text string) ([]spaces.Config, error) {
	values, err := input.Assignments(text)
	if err != nil {
		return nil, err
	}
	config, err := s.Space.Parse(values)
	return []spaces.Config{config}, err
}

func (s *Study) winnerIn(path string) ([]spaces.Config, error) {
	var algorithm, problem string
	if spec := s.Spec.Builtin; spec != nil {
		algorithm, problem = spec.Algorithm, spec.Problem
	}
	documents, err := export.Starts(path, algorithm, problem)
	if err != nil {
		return nil, err
	}
	configs := make([]spaces.Config, len(documents))
	for i, document := range documents {
		if configs[i], err = document.ConfigIn(s.Space); err != nil {
			return nil, err
		}
	}
	return configs, nil
}
