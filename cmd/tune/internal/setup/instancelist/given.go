package instancelist

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/target/command"
)

// ForProgram lists the instances that a user gave for an external program: as
// a list in the manner of its protocol, or else as files, folders and patterns.
func ForProgram(paths []string, list string, program command.Spec) (List, error) {
	switch protocol := program.Protocol; {
	case list == "" && len(paths) == 0:
		return List{}, nil
	case list == "" && program.Dir != "": // the paths start here, and the program runs elsewhere
		return expand(absolute(paths))
	case list == "":
		return expand(paths)
	case protocol == command.Classic || protocol == command.AClib:
		return ReadSMAC(list, "")
	case protocol == command.Irace:
		return ReadIrace(list, "")
	}
	return Read(list)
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
		if _, err := os.Stat(pattern); err != nil {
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
