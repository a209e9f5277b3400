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
// Tests are those of the present winner and the default, and Best is the
// winner, or the best so far while Stop is empty.
type Study struct {
	journal.Journal
	Dir     string   // empty if it is kept in memory only
	Verdict *Verdict // nil without test instances, and until their runs are in
}

func newStudy(dir string, j journal.Journal) *Study {
	j.Runs = inOrder(j.Runs)
	if j.Stop == "" {
		j.Best, _ = replayed(&j.Header, j.Runs).winner()
	}
	current := []string{j.Best.Key(), j.Space.Default().Key()}
	j.Tests = slices.DeleteFunc(inOrder(j.Tests), func(run journal.Run) bool { return !slices.Contains(current, run.Config.Key()) })
	return &Study{Journal: j, Dir: dir, Verdict: verdictOf(&j)}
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
