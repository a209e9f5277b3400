package setup

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/tuner"
	"github.com/aeatune/aeatune/tuner/journal"
)

const defaultRoot = "tune-studies"

// place gives each study its folder: the plan's own if it is alone there, and
// otherwise a sub-folder.
func (p *Plan) place() (err error) {
	if p.Dir == "" {
		if p.Dir, err = p.defaultFolder(); err != nil {
			return err
		}
	}
	several := len(p.Studies) > 1
	if several && input.Exists(filepath.Join(p.Dir, journal.FileName)) {
		return input.At(p.Dir, 0, "holds a single study, and this command makes %d; choose another folder", len(p.Studies))
	}
	for _, study := range p.Studies {
		study.Dir = filepath.Join(p.Dir, study.Name)
		if !several && (study.Spec.Builtin == nil || !holdsStudies(p.Dir)) {
			study.Dir = p.Dir
		}
	}
	return nil
}

// defaultFolder is named after all that cannot change on resuming, so that the
// same command finds its study again and a different one does not.
func (p *Plan) defaultFolder() (string, error) {
	dir, err := p.folderFor(func(space *spaces.Space) *spaces.Space { return space })
	// Release 0.1.0 named the folder after a space without priors, steps and types.
	if old, _ := p.folderFor((*spaces.Space).Plain); err == nil && old != dir && !input.Exists(dir) {
		if study, err := tuner.Open(old); err == nil && study.Version == "0.1.0" {
			return old, nil
		}
	}
	return dir, err
}

func (p *Plan) folderFor(stored func(*spaces.Space) *spaces.Space) (string, error) {
	hash := sha256.New()
	for _, s := range p.Studies {
		if err := json.NewEncoder(hash).Encode(stored(s.Space)); err != nil {
			return "", err
		}
		fmt.Fprintln(hash, string(s.Target), s.Instances, s.TestInstances, s.Digests, s.Features, s.Starts,
			s.Seed, s.Window, s.Deterministic, s.Maximize, s.Timeout, s.Runtime, s.Penalty, s.NoCapping)
		// A study that uses none of these keeps the name that release 0.1.0 gave it.
		if model := strings.TrimPrefix(s.Model, "auto"); model != "" || len(s.Costs)+len(s.Fidelity.Levels)+len(s.LearnFrom) > 0 {
			fmt.Fprintln(hash, model, s.Costs, s.Limits, s.Fidelity, s.LearnFrom)
		}
	}
	name := "calibration"
	if len(p.Studies) == 1 {
		name = p.Studies[0].Name
	}
	return filepath.Join(defaultRoot, fmt.Sprintf("%s-%x", name, hash.Sum(nil)[:3])), nil
}

func holdsStudies(dir string) bool {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if input.Exists(filepath.Join(dir, entry.Name(), journal.FileName)) {
			return true
		}
	}
	return false
}
