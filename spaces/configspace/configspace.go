// Package configspace reads the JSON and YAML of every version of ConfigSpace,
// the Python library behind SMAC3. Values are spelt as Python prints them.
package configspace

import (
	"errors"
	"fmt"
	"strings"

	"github.com/aeatune/aeatune/internal/input"
	"github.com/aeatune/aeatune/spaces"
	"github.com/aeatune/aeatune/spaces/internal/draft"
)

type reader struct {
	*draft.Draft
	beforeVersion1 bool
}

// Parse reads the text of a JSON or YAML file. Errors give the file's name and a line.
func Parse(file, text string) (*spaces.Space, error) {
	root, err := parseTree(file, input.StraightQuotes(text))
	if err != nil {
		return nil, err
	}
	if root.get("hyperparameters") == nil {
		return nil, input.At(file, 0, `not a ConfigSpace file: it has no "hyperparameters"`)
	}
	r := reader{draft.New(file), root.get("json_format_version") != nil}
	for _, section := range []struct {
		key  string
		read func(*node) error
	}{{"hyperparameters", r.parameter}, {"conditions", r.condition}, {"forbiddens", r.forbidden}} {
		entries := root.get(section.key)
		if entries == nil {
			continue
		}
		if !entries.isList && !entries.isMap {
			return nil, input.At(file, entries.line, "%q must be a list", section.key)
		}
		for _, entry := range entries.items {
			if err := section.read(entry); err != nil {
				return nil, input.At(file, lineOf(err, entry.line), "%w", err)
			}
		}
	}
	return r.Build()
}

// blame puts an error on the line of n, unless it has one already.
func (n *node) blame(err error) error {
	if err == nil {
		return nil
	}
	return &input.Error{Line: lineOf(err, n.line), Cause: err}
}

func lineOf(err error, otherwise int) int {
	if blamed := new(input.Error); errors.As(err, &blamed) && blamed.Line > 0 {
		return blamed.Line
	}
	return otherwise
}

// require checks that an entry has all the keys, even if as null.
func (n *node) require(keys ...string) error {
	for _, key := range keys {
		if n.find(key) == nil {
			return fmt.Errorf("this entry lacks %q", key)
		}
	}
	return nil
}

// word returns the scalar under a key, or "".
func (n *node) word(key string) string {
	if value := n.get(key); value != nil {
		return value.text
	}
	return ""
}

// list returns the first of the keys that is present, which must be a list that
// is not empty.
func (n *node) list(keys ...string) (*node, error) {
	if value := n.get(keys...); value != nil && value.isList && len(value.items) > 0 {
		return value, nil
	}
	return nil, fmt.Errorf("this entry needs a list %q that is not empty", keys[0])
}

func (n *node) kind() string { return strings.ToUpper(strings.TrimSpace(n.word("type"))) }
