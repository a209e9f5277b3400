// Package catalog finds the instances of the built-in problems: in files, by
// name, and in suites.
package catalog

import (
	"strings"

	"github.com/aeatune/aeatune/internal/input"
)

// The built-in problems.
const (
	NK   = "nk"
	PFSP = "pfsp"
	LOP  = "lop"
)

// Problems returns the names of the problems, in the paper's order.
func Problems() []string { return []string{NK, PFSP, LOP} }

// Problem returns a problem's name as it is spelt here.
func Problem(name string) (string, error) {
	switch lower := strings.ToLower(strings.TrimSpace(name)); lower {
	case NK, PFSP, LOP:
		return lower, nil
	case "nkl": // the paper's name
		return NK, nil
	}
	return "", input.Unknown("problem", name, Problems())
}
