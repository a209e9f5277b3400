package catalog

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/problems"
)

// MaxInstances is the most instances in a set.
const MaxInstances = 100_000

// Set is a list of distinct instances, all of which have been read.
type Set struct {
	Names   []string          // as Library.Open takes them
	Digests map[string]string // of each name's content
	Notes   []string          // for the user: what was skipped, and why
}

// Expand finds the instances that the arguments name: files, FILE#k, folders
// with their sub-folders, patterns, and built-in names with their ranges.
func Expand(problem string, args []string) (Set, error) {
	problem, err := Problem(problem)
	if err != nil {
		return Set{}, err
	}
	e := &expansion{Set: Set{Digests: map[string]string{}}, library: Library{Problem: problem}, first: map[string]string{}, shapes: map[string]bool{}}
	for _, arg := range args {
		if err := e.argument(arg, len(args) > 1); err != nil {
			return Set{}, err
		}
	}
	if err := e.judgeUnread(); err != nil {
		return Set{}, err
	}
	if len(e.Names) == 0 && len(e.unread) > 0 {
		return Set{}, e.unread[0].fault
	}
	e.Notes = slices.Concat(fewOf(e.strays, "skipped %d more files that are no instances"), fewOf(e.twins, "skipped %d more repeated instances"),
		fewOf(e.leftovers, "ignored numbers after %d more instances"))
	return e.Set, nil
}

type expansion struct {
	Set
	library       Library
	first         map[string]string // the name under which each digest was met
	shapes        map[string]bool   // of the names of the files that were read
	unread        []unread
	strays, twins []string
	leftovers     []string
}

// argument adds what arg names. One file among several may be a stray, because
// a shell may have expanded a pattern.
func (e *expansion) argument(arg string, oneOfSeveral bool) error {
	file, _, numbered := splitName(arg)
	switch {
	case numbered:
		instance, err := e.library.Open(arg)
		if err != nil {
			return err
		}
		return e.add(arg, instance)
	case isFolder(file):
		return e.search(arg, []string{arg})
	case exists(file) && oneOfSeveral:
		e.try(filepath.Clean(arg))
		return nil
	case exists(file):
		return e.addAll(filepath.Clean(arg))
	}
	if paths, _ := filepath.Glob(arg); len(paths) > 0 {
		return e.search(arg, slices.DeleteFunc(paths, isHidden))
	}
	names := taillardNames(arg)
	if names == nil && strings.ContainsAny(arg, "*?[") {
		return input.At(arg, 0, "no file matches this pattern")
	} else if names == nil {
		names = []string{arg}
	}
	for _, name := range names {
		if err := e.addAll(name); err != nil {
			return err
		}
	}
	return nil
}

// addAll adds every instance of a file, or the one of a built-in name.
func (e *expansion) addAll(name string) error {
	all, err := load(e.library.Problem, name)
	if err != nil {
		return err
	}
	if len(all) == 1 {
		return e.add(name, all[0])
	}
	for k, instance := range all {
		if err := e.add(fmt.Sprintf("%s#%d", name, k+1), instance); err != nil {
			return err
		}
	}
	return nil
}

func (e *expansion) add(name string, instance problems.Instance) error {
	digest := instance.Digest()
	if first, ok := e.first[digest]; ok {
		e.twins = append(e.twins, fmt.Sprintf("skipped %s: the same instance as %s", name, first))
		return nil
	}
	if len(e.Names) == MaxInstances {
		return input.At(name, 0, "more than the limit of %d instances", MaxInstances)
	}
	if note := Leftover(instance); note != "" {
		e.leftovers = append(e.leftovers, note)
	}
	e.Names, e.Digests[name], e.first[digest] = append(e.Names, name), digest, name
	return nil
}

// Leftover is a note on the numbers that followed an instance in its file, or empty.
func Leftover(instance problems.Instance) string {
	if read, ok := instance.(interface{ Leftover() string }); ok {
		return read.Leftover()
	}
	return ""
}

// fewOf shortens a long list of notes; rest is a format for the count of the others.
func fewOf(notes []string, rest string) []string {
	const most = 5
	if len(notes) <= most+1 {
		return notes
	}
	return append(notes[:most], fmt.Sprintf(rest, len(notes)-most))
}
