// Package input reads users' files, however they were saved, and words the
// errors that bad input gets.
package input

import (
	"errors"
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Error is a fault in what the user gave: a flag, a name or a file.
type Error struct {
	File  string // empty when no file is at fault
	Line  int    // from 1; 0 when the whole file is at fault
	Cause error
}

func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Cause)
	case e.File != "":
		return fmt.Sprintf("%s: %v", e.File, e.Cause)
	}
	return e.Cause.Error()
}

func (e *Error) Unwrap() error { return e.Cause }

// Errorf reports bad input that no file is to blame for.
func Errorf(format string, args ...any) error { return At("", 0, format, args...) }

// At reports bad input at a line of a file, or in the whole file if line is 0.
func At(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Cause: fmt.Errorf(format, args...)}
}

// IsBad reports whether err is the fault of the input.
func IsBad(err error) bool {
	var bad *Error
	return errors.As(err, &bad)
}

// Unknown reports a name that is none of the valid ones. It suggests the
// nearest, and lists them all when they are few.
func Unknown(kind, name string, valid []string) error {
	const mostListed = 30
	message := fmt.Sprintf("unknown %s %q", kind, Excerpt(name))
	if nearest, ok := Nearest(name, valid); ok {
		message += fmt.Sprintf(" (did you mean %q?)", nearest)
	}
	if 0 < len(valid) && len(valid) <= mostListed {
		message += "; choose from " + strings.Join(valid, ", ")
	}
	return Errorf("%s", message)
}

// Nearest returns the valid name that name is most likely a mistyping of.
func Nearest(name string, valid []string) (nearest string, ok bool) {
	name = strings.ToLower(Excerpt(name))
	allowed := min(len(name)/3+1, len(name)-1)
	for _, candidate := range valid {
		if d := levenshtein.ComputeDistance(name, strings.ToLower(Excerpt(candidate))); d <= allowed {
			nearest, ok, allowed = candidate, true, d-1
		}
	}
	return nearest, ok
}

// Excerpt shortens a user's text to what a message can quote.
func Excerpt(text string) string {
	const longest = 60
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest], "") + "…"
}
