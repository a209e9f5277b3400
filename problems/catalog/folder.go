package catalog

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/lazyregexp"
	"github.com/aeatune/aeatune/problems"
)

var (
	// strayName matches the files that go with a set of instances.
	strayName = lazyregexp.New(`(?i)^(readme|licen[cs]e|copying|notice|index|manifest|best[-_ ]?(known|values?|solutions)|bounds|optima|(md5|sha\d*)sums)([^a-z0-9]|$)` +
		`|^(thumbs\.db|desktop\.ini|makefile)$|~$|\.(md|pdf|html?|json|ya?ml|py|sh|r|tex|log|bak|sol|sln|tour|zip|gz|xlsx?|docx?|png)$`)
	digits = lazyregexp.New(`\d+`)
)

// unread is a file that is a stray or a damaged instance.
type unread struct {
	file  string
	fault error
}

// search adds the instances among the files and folders that arg stands for.
func (e *expansion) search(arg string, paths []string) error {
	var files []string
	for _, path := range paths {
		found, hidden, err := input.Files(filepath.Clean(path), isHidden)
		if err != nil {
			return err
		}
		files = append(files, found...)
		for _, name := range hidden {
			e.strays = append(e.strays, fmt.Sprintf("skipped %s: hidden", name))
		}
	}
	before := len(e.unread)
	for _, file := range files {
		e.try(file)
	}
	if len(e.unread)-before == len(files) {
		return cmp.Or(e.judgeUnread(), input.At(arg, 0, "no instance of %s found here", e.library.Problem))
	}
	return nil
}

func (e *expansion) try(file string) {
	if err := e.addAll(file); err != nil {
		e.unread = append(e.unread, unread{file, err})
	} else {
		e.shapes[shapeOf(file)] = true
	}
}

// judgeUnread takes a file for a stray if its name or content says so, unless
// it is named like the instances beside it: then it is one of them, damaged.
func (e *expansion) judgeUnread() error {
	for _, u := range e.unread {
		if !isStray(u.file, u.fault) || e.shapes[shapeOf(u.file)] {
			return fmt.Errorf("%w (mend it, or move it away if it is no instance)", u.fault)
		}
		e.strays = append(e.strays, fmt.Sprintf("skipped %s: not an instance", u.file))
	}
	return nil
}

func isHidden(path string) bool {
	name := filepath.Base(path)
	return strings.HasPrefix(name, ".") || name == "__MACOSX"
}

func isStray(file string, fault error) bool {
	return strayName.MatchString(filepath.Base(file)) || errors.Is(fault, problems.ErrNoInstance) || errors.Is(fault, input.ErrBinary)
}

// shapeOf is the same for the names of a series, such as ta001.txt and ta002.txt.
func shapeOf(file string) string { return digits.ReplaceAllString(file, "0") }
