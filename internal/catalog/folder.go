package catalog

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
)

// Limits on the search of a folder.
const (
	maxDepth = 16
	maxFiles = 2 * MaxInstances
)

var (
	// strayName matches the files that go with a set of instances.
	strayName = regexp.MustCompile(`(?i)^(readme|licen[cs]e|copying|notice|index|manifest|best[-_ ]?(known|values?)|bounds|optima|(md5|sha\d*)sums)([^a-z0-9]|$)` +
		`|^(thumbs\.db|desktop\.ini|makefile)$|~$|\.(md|pdf|html?|json|ya?ml|py|sh|r|tex|log|bak|sol|zip|gz|xlsx?|docx?|png)$`)
	digits = regexp.MustCompile(`\d+`)
)

// search adds the instances among the files and folders that arg stands for.
// A file that cannot be read is a stray if its name or content says so, unless
// it is named like the instances beside it: then it is one of them, damaged.
func (e *expansion) search(arg string, paths []string) error {
	var files []string
	for _, path := range paths {
		if err := e.list(filepath.Clean(path), nil, &files); err != nil {
			return err
		}
	}
	shapes, faults := map[string]bool{}, map[string]error{}
	for _, file := range files {
		if faults[file] = e.addAll(file); faults[file] == nil {
			shapes[shapeOf(file)] = true
		}
	}
	for _, file := range files {
		switch err := faults[file]; {
		case err == nil:
		case isStray(file, err) && !shapes[shapeOf(file)]:
			e.strays = append(e.strays, fmt.Sprintf("skipped %s: not an instance", file))
		default:
			return fmt.Errorf("%w (mend it, or move it away if it is no instance)", err)
		}
	}
	if len(shapes) == 0 {
		return input.At(arg, 0, "no instance of %s found here", e.library.Problem)
	}
	return nil
}

func isStray(file string, fault error) bool {
	return strayName.MatchString(filepath.Base(file)) || errors.Is(fault, problems.ErrNoInstance) || errors.Is(fault, input.ErrBinary)
}

// shapeOf is the same for the names of a series, such as ta001.txt and ta002.txt.
func shapeOf(file string) string { return digits.ReplaceAllString(file, "0") }

// list appends the regular files at or under path, following links but not in
// circles. Hidden entries of folders are strays whatever they hold.
func (e *expansion) list(path string, parents []os.FileInfo, files *[]string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return input.At(path, 0, "%w", errors.Unwrap(err))
	case len(*files) == maxFiles || len(parents) > maxDepth:
		return input.At(path, 0, "more than the limit of %d files or %d levels of folders", maxFiles, maxDepth)
	case info.Mode().IsRegular():
		*files = append(*files, path)
		return nil
	case !info.IsDir() || slices.ContainsFunc(parents, func(parent os.FileInfo) bool { return os.SameFile(parent, info) }):
		return nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return input.At(path, 0, "%w", errors.Unwrap(err))
	}
	for _, entry := range entries {
		child := filepath.Join(path, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX" {
			e.strays = append(e.strays, fmt.Sprintf("skipped %s: hidden", child))
		} else if err := e.list(child, append(parents, info), files); err != nil {
			return err
		}
	}
	return nil
}
