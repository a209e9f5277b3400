package instancelist

import (
	"cmp"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems/catalog"
	"github.com/aeatune/aeatune/target/command"
)

// Source is where the flags say that a set of instances comes from.
type Source struct {
	Paths []string // files, folders and patterns
	List  string   // or a file of names
}

// Given reports whether there is a source.
func (s Source) Given() bool { return len(s.Paths) > 0 || s.List != "" }

// ForProgram lists the instances of an external program. A list is read in the
// manner of its protocol.
func (s Source) ForProgram(program command.Spec) (List, error) {
	switch protocol := program.Protocol; {
	case !s.Given():
		return List{}, nil
	case s.List == "" && program.Dir != "": // the paths start here, and the program runs elsewhere
		return expand(absolute(s.Paths))
	case s.List == "":
		return expand(s.Paths)
	case protocol == command.Classic || protocol == command.AClib:
		return ReadSMAC(s.List, "")
	case protocol == command.Irace:
		return ReadIrace(s.List, "")
	}
	return Read(s.List)
}

// ForProblem reads the instances of a built-in problem. A list may begin with
// their count, and name files from its own folder.
func (s Source) ForProblem(problem string) (catalog.Set, error) {
	if s.List == "" {
		return catalog.Expand(problem, s.Paths)
	}
	list, err := Read(s.List)
	if err != nil {
		return catalog.Set{}, err
	}
	names := list.Names
	if len(names) > 1 && names[0] == strconv.Itoa(len(names)-1) && !input.Exists(names[0]) {
		names = names[1:]
	}
	for i, name := range names {
		if !input.Exists(name) {
			name = strings.Trim(name, `"“”,;`)
		}
		if beside := filepath.Join(filepath.Dir(s.List), name); !input.Exists(name) && input.Exists(beside) {
			name = beside
		}
		names[i] = name
	}
	set, err := catalog.Expand(problem, names)
	set.Notes = append(list.Notes, set.Notes...)
	return set, err
}

func absolute(paths []string) (all []string) {
	for _, path := range paths {
		full, _ := filepath.Abs(path)
		all = append(all, cmp.Or(full, path))
	}
	return all
}

func expand(patterns []string) (List, error) {
	var names, notes []string
	for _, pattern := range patterns {
		paths := []string{pattern}
		if !input.Exists(pattern) {
			if paths, _ = filepath.Glob(pattern); len(paths) == 0 {
				return List{}, input.At(pattern, 0, "no such file or folder; instances that are not files go in an --instance-list")
			}
		}
		for _, path := range paths {
			if info, err := os.Stat(path); err != nil || !info.IsDir() {
				names = append(names, path)
				continue
			}
			folder, err := Folder(path, "")
			if err != nil {
				return List{}, err
			}
			names, notes = append(names, folder.Names...), append(notes, folder.Notes...)
		}
	}
	list, err := Of(cmp.Or(patterns...), names)
	list.Notes = append(notes, list.Notes...)
	return list, err
}
