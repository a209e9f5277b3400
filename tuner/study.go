package tuner

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/tuner/journal"
)

// Study is a tuning, finished or not. Its Runs are in the order proposed, its
// Tests are those of the present winner, front and default, and Best and Front
// are the best so far while Stop is empty.
type Study struct {
	journal.Journal
	Dir     string   // empty if it is kept in memory only
	Verdict *Verdict // nil without test instances, and until their runs are in
}

func newStudy(dir string, j journal.Journal) *Study {
	j.Runs = inOrder(j.Runs)
	if j.Stop == "" {
		soFar := replayed(&j)
		j.Best, _ = soFar.winner()
		j.Front = soFar.front()
	}
	current := map[string]bool{}
	for _, config := range slices.Concat(tested(&j)) {
		current[config.Key()] = true
	}
	j.Tests = slices.DeleteFunc(inOrder(j.Tests), func(run journal.Run) bool { return !current[run.Config.Key()] })
	j.Front = slices.Clone(j.Front)
	s := &Study{Journal: j, Dir: dir, Verdict: verdictOf(&j)}
	for i, point := range s.Front {
		s.Front[i].TestCosts = s.Measure(point.Config).TestCosts
	}
	return s
}

// Open reads the study in a folder. It may be running.
func Open(dir string) (*Study, error) {
	if !holdsStudy(dir) {
		return nil, input.At(dir, 0, "not a study: it has no %s", journal.FileName)
	}
	j, err := journal.Read(dir)
	if err != nil {
		return nil, err
	}
	return newStudy(dir, *j), nil
}

// OpenAll reads the study in a folder, or else those in its sub-folders, in
// the order of their names.
func OpenAll(dir string) ([]*Study, error) {
	folders := []string{dir}
	if !holdsStudy(dir) {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, input.At(dir, 0, "not a study's folder: %w", errors.Unwrap(err))
		}
		folders = nil
		for _, entry := range entries {
			if folder := filepath.Join(dir, entry.Name()); holdsStudy(folder) {
				folders = append(folders, folder)
			}
		}
	}
	if len(folders) == 0 {
		return nil, input.At(dir, 0, "no study here: give the folder that 'tune run' wrote")
	}
	studies := make([]*Study, len(folders))
	for i, folder := range folders {
		var err error
		if studies[i], err = Open(folder); err != nil {
			return nil, err
		}
	}
	return studies, nil
}

func holdsStudy(dir string) bool { return input.Exists(filepath.Join(dir, journal.FileName)) }
