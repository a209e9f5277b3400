package setup

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner/journal"
)

const defaultRoot = "tune-studies"

// place gives each study its folder: the plan's own if it is alone there, and
// otherwise a sub-folder.
func (p *Plan) place(out string) (err error) {
	if p.Dir = out; out == "" {
		if p.Dir, err = p.defaultFolder(); err != nil {
			return err
		}
	}
	several := len(p.Studies) > 1
	if several && exists(filepath.Join(p.Dir, journal.FileName)) {
		return input.At(p.Dir, 0, "holds a single study, and this command makes %d; choose another folder", len(p.Studies))
	}
	for i, study := range p.Studies {
		dir := filepath.Join(p.Dir, study.Name)
		if !several && (study.Spec.Builtin == nil || !holdsStudies(p.Dir)) {
			dir = p.Dir
		}
		p.Studies[i].Settings.Dir = dir
	}
	return nil
}

// defaultFolder is named after all that cannot change on resuming, so that the
// same command finds its study again and a different one does not.
func (p *Plan) defaultFolder() (string, error) {
	hash := sha256.New()
	for _, s := range p.Studies {
		set := s.Settings
		err := json.NewEncoder(hash).Encode(s.Space)
		if err != nil {
			return "", err
		}
		fmt.Fprintln(hash, string(set.Target), set.Instances, set.TestInstances, set.Digests, set.Features, set.Starts,
			set.Seed, set.Window, set.Deterministic, set.Maximize, set.Timeout, set.Runtime, set.Penalty, set.NoCapping)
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
		if exists(filepath.Join(dir, entry.Name(), journal.FileName)) {
			return true
		}
	}
	return false
}
