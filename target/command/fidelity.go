package command

import (
	"slices"

	"github.com/aeatune/aeatune/internal/input"
)

// atLevel returns the spec with the fidelity's placeholder filled in.
func (s Spec) atLevel(level float64) Spec {
	if s.Fidelity == "" {
		return s
	}
	s.Words = slices.Clone(s.Words)
	for i, word := range s.Words {
		s.Words[i] = braces.ReplaceAllStringFunc(word, func(match string) string {
			if match == "{"+s.Fidelity+"}" {
				return decimal(level)
			}
			return match
		})
	}
	return s
}

func (s Spec) checkFidelity() error {
	switch {
	case s.Fidelity == "":
	case slices.Contains([]string{"instance", "seed", "params", "cutoff", "worker"}, s.Fidelity):
		return input.Errorf("{%s} has a meaning already: give the fidelity another name", s.Fidelity)
	case slices.Equal(s.Words, s.atLevel(1).Words):
		return input.Errorf("the target's command has no {%s}, so every run would be a full one: pass it on, as in --%[1]s {%[1]s}", s.Fidelity)
	}
	return nil
}
