package instancelist

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// stray matches what people and their systems leave among instances.
var stray = regexp.MustCompile(`(?i)^(\..*|__MACOSX|(readme|licen[cs]e)(\.\w+)?|thumbs\.db|desktop\.ini|index\.html?)$`)

// Folder lists every file below dir whose name ends in suffix, sorted, as irace
// and SMAC do. Stray files are left out with a note.
func Folder(dir, suffix string) (List, error) {
	w := walk{suffix: suffix}
	if err := w.visit(dir, nil); err != nil {
		return List{}, err
	}
	list, err := Of(dir, w.files)
	if len(w.strays) > 0 {
		list.Notes = append(list.Notes, dir+": not taken for instances: "+input.Excerpt(strings.Join(w.strays, ", ")))
	}
	return list, err
}

type walk struct {
	suffix        string
	files, strays []string
}

// visit follows links, except back to a folder above.
func (w *walk) visit(path string, above []fs.FileInfo) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return &input.Error{File: path, Cause: errors.Unwrap(err)}
	case !info.IsDir() && above == nil:
		return input.At(path, 0, "is a file, not a folder of instances")
	case !info.IsDir():
		if strings.HasSuffix(path, w.suffix) {
			w.files = append(w.files, path)
		}
		if len(w.files) > MaxInstances {
			return input.At(filepath.Dir(path), 0, "more than the limit of %d instances", MaxInstances)
		}
		return nil
	case slices.ContainsFunc(above, func(other fs.FileInfo) bool { return os.SameFile(info, other) }):
		return nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return &input.Error{File: path, Cause: errors.Unwrap(err)}
	}
	for _, entry := range entries {
		if stray.MatchString(entry.Name()) {
			w.strays = append(w.strays, entry.Name())
		} else if err := w.visit(filepath.Join(path, entry.Name()), append(above, info)); err != nil {
			return err
		}
	}
	return nil
}
