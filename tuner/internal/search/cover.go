package search

import (
	"slices"

	"github.com/aeatune/aeatune/internal/seeds"
	"github.com/aeatune/aeatune/spaces"
)

// maxCovered is the size up to which a finite space is run to its last configuration.
const maxCovered = 200_000

// coverage lists the configurations that may still lack a run.
type coverage struct {
	listed bool
	finite bool
	open   []spaces.Config
}

// cover finds a run that has not been made, when chance no longer does.
func (s *Search) cover() (Trial, bool) {
	if !s.covered.listed {
		s.covered.open, s.covered.finite = s.space.Enumerate(maxCovered)
		s.covered.listed = true
	}
	for ; len(s.covered.open) > 0; s.covered.open = s.covered.open[1:] {
		if trial, ok := s.firstMissing(s.covered.open[0]); ok {
			return trial, true
		}
	}
	if s.covered.finite {
		return s.completeCapped()
	}
	rng := seeds.Rand(s.setup.Seed, "cover", len(s.runs))
	for range 1000 {
		if trial, ok := s.firstMissing(s.shake(s.byDefault.x, 1, rng)); ok {
			return trial, true
		}
	}
	return Trial{}, false
}

func (s *Search) firstMissing(config spaces.Config) (Trial, bool) {
	c, at := s.lookUp(config), 0
	for at < len(c.runs) && c.runs[at].round == at {
		at++
	}
	return s.trial(config, at, toExplore), s.exists(at)
}

// completeCapped repeats without a cap a run whose configuration may yet be the best.
func (s *Search) completeCapped() (Trial, bool) {
	for _, c := range s.candidates {
		i := slices.IndexFunc(c.runs, (*run).wasCapped)
		if i >= 0 && (s.proven == nil || compare(c, s.proven).mayWin()) {
			return s.trial(c.config, c.runs[i].round, toRace), true
		}
	}
	return Trial{}, false
}
