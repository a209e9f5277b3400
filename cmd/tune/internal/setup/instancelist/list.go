// Package instancelist reads the files that name a target's instances and
// describe them by features.
package instancelist

import (
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"strings"

	"github.com/kballard/go-shellquote"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/internal/stats"
	"github.com/aeatune/aeatune/target/command"
)

// Limits on a list.
const (
	MaxBytes     = 64 * input.MiB
	MaxInstances = 1_000_000
	MaxLine      = 32 << 10
)

// ErrEmpty is the cause when a list or a folder holds no instances.
var ErrEmpty = errors.New("holds no instances")

// List is a set of instances, in the order given.
type List struct {
	Names   []string
	Details map[string]command.Instance // what SMAC's files add to a name
	Notes   []string                    // on what was left out
}

// Read reads a list in which each line is an instance, whatever it holds.
// Blank lines and those that start with # are skipped. Under a header such as
// "instance", the list is a table.
func Read(path string) (List, error) {
	lines, notes, err := readLines(path, false)
	if err != nil {
		return List{}, err
	}
	var names []string
	for _, line := range lines {
		names = append(names, line)
	}
	return Of(path, names, notes...)
}

// ReadIrace reads irace's list, where # starts a comment anywhere and each line
// is below dir, unless that is empty.
func ReadIrace(path, dir string) (List, error) {
	lines, notes, err := readLines(path, false)
	if err != nil {
		return List{}, err
	}
	var names []string
	for _, line := range lines {
		line, _, _ = strings.Cut(line, "#")
		names = append(names, below(dir, strings.TrimSpace(line)))
	}
	return Of(path, names, notes...)
}

// below puts dir before a line. Unless the result names a file it will be split
// into words, which dir must survive.
func below(dir, line string) string {
	if dir == "" {
		return line
	}
	dir = strings.TrimSuffix(filepath.ToSlash(dir), "/")
	if !input.Exists(dir + "/" + line) {
		dir = shellquote.Join(dir)
	}
	return dir + "/" + line
}

// Of makes a list of the names from a source, each once.
func Of(source string, names []string, notes ...string) (list List, err error) {
	if len(names) == 0 {
		return List{}, &input.Error{File: source, Cause: ErrEmpty}
	}
	list.Names, list.Notes = stats.Distinct(names), notes
	if repeats := len(names) - len(list.Names); repeats > 0 {
		list.Notes = append(list.Notes, fmt.Sprintf("%s: each instance counts once; repeats left out: %d", source, repeats))
	}
	return list, nil
}

// readLines yields the lines that hold instances, with their numbers. Of a table
// it yields the column of instances, or whole rows.
func readLines(path string, wholeRows bool) (_ iter.Seq2[int, string], notes []string, _ error) {
	text, err := input.Read(path, MaxBytes)
	if err != nil {
		return nil, nil, err
	}
	count := 0
	for number, line := range uncommented(text) {
		if count++; count > MaxInstances {
			return nil, nil, input.At(path, number, "more than the limit of %d instances", MaxInstances)
		} else if len(line) > MaxLine {
			return nil, nil, input.At(path, number, "longer than the limit of %d bytes: is this an instance, not a list of them?", MaxLine)
		}
	}
	if table, column := headedTable(path, text); table != nil {
		lines, note := tableLines(table, column, wholeRows)
		return lines, []string{note}, nil
	} else if wholeRows {
		return uncommented(input.StraightQuotes(text)), nil, nil
	}
	return func(yield func(int, string) bool) {
		for number, line := range uncommented(text) {
			if !yield(number, asFile(line)) {
				return
			}
		}
	}, nil, nil
}

func uncommented(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, line := range input.Lines(text) {
			if line[0] != '#' && !yield(number, line) {
				return
			}
		}
	}
}
