package input

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Limits on the search of a folder.
const (
	mostFiles  = 1_000_000
	mostLevels = 64
)

// Files lists the regular files at or under path, sorted, following links but
// not in circles. Entries of folders for whose name skip is true are listed
// apart, and not looked into.
func Files(path string, skip func(name string) bool) (files, skipped []string, err error) {
	w := walk{skip: skip}
	err = w.visit(path, nil)
	return w.files, w.skipped, err
}

type walk struct {
	skip           func(name string) bool
	files, skipped []string
}

func (w *walk) visit(path string, above []fs.FileInfo) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return &Error{File: path, Cause: errors.Unwrap(err)}
	case len(w.files) == mostFiles || len(above) > mostLevels:
		return At(path, 0, "more than the limit of %d files or %d levels of folders", mostFiles, mostLevels)
	case info.Mode().IsRegular():
		w.files = append(w.files, path)
		return nil
	case !info.IsDir() || slices.ContainsFunc(above, func(other fs.FileInfo) bool { return os.SameFile(info, other) }):
		return nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return &Error{File: path, Cause: errors.Unwrap(err)}
	}
	for _, entry := range entries {
		if child := filepath.Join(path, entry.Name()); w.skip(entry.Name()) {
			w.skipped = append(w.skipped, child)
		} else if err := w.visit(child, append(above, info)); err != nil {
			return err
		}
	}
	return nil
}

// Exists reports whether there is a file or a folder at path.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
